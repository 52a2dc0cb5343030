/* A program's input and output: registers that the judge plays the other side of. */

#ifdef __AVR__
#include <avr/io.h>
#define INPUT() GPIOR1
#define REPORT(is_fine) (GPIOR0 = (is_fine))
#define MAIN __attribute__((OS_main)) int main(void)
/* Makes clock and strobe high outputs. Data is open-drain: its output bit stays low. */
#define SET_UP_PINS(mask) (PORTB |= (mask), DDRB |= (mask))
#define KEY_LINE() (PINB & 8)
/* Hides a text from the optimiser. */
#define HIDE(pointer) __asm__ volatile("" : "+r"(pointer))
#else
#include <8051.h>
#define INPUT() P2
#define REPORT(is_fine) (P3 = (is_fine))
#define MAIN void main(void)
#define SET_UP_PINS(mask)
#define KEY_LINE() P1_3
#define HIDE(pointer)
#endif
