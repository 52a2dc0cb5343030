/* Clock, data and strobe on bits 0 to 2 of port B or port 1. firmware/c/build makes port files of these. */

#ifdef __AVR__
#include <avr/io.h>
#include <util/delay.h>
#define PIN_CLK(level) ((level) ? (PORTB |= 1) : (PORTB &= ~1))
#define PIN_DATA(level) ((level) ? (DDRB &= ~2) : (DDRB |= 2))
#define PIN_STROBE(level) ((level) ? (PORTB |= 4) : (PORTB &= ~4))
#define PIN_READ() (PINB & 2)
#define PIN_DELAY_US(us) _delay_us(us)
#else
#include <8051.h>
#define PIN_CLK(level) (P1_0 = (level))
#define PIN_DATA(level) (P1_1 = (level))
#define PIN_STROBE(level) (P1_2 = (level))
#define PIN_READ() P1_1
/* At 12 MHz a round takes at least 2 us. */
#define PIN_DELAY_US(us) do { unsigned char rounds = (us) / 2 + 1; while (--rounds) {} } while (0)
#endif
