@source
/* The time that the processor itself spends on a bit. */
#ifndef MODULE_BUSY_US
#define MODULE_BUSY_US 0
#endif

@helper begin_frame
/* Only an idle line tells frames apart. A byte may still be under way when this wait begins. */
static void begin_frame(void)
{
#ifndef MODULE_UART_WRITE
    $data_high
#endif
    $wait_gap
}

@helper put_byte
static void put_byte(unsigned char value)
{
#ifdef MODULE_UART_WRITE
    MODULE_UART_WRITE(value);
#else
@if parity
    /* From the lowest: the start bit, the byte, its parity and the stop bit. */
    unsigned int levels = (unsigned int)value << 1 | $uart_tail;

    for (; value != 0; value >>= 1) {
        if (value & 1) {
            levels ^= 0x200;
        }
    }
@else
    /* From the lowest: the start bit, the byte and the stop bit. */
    unsigned int levels = (unsigned int)value << 1 | $uart_tail;

@end
    for (; levels != 0; levels >>= 1) {
        unsigned char level = levels & 1;

        $data_level
        MODULE_DELAY_US(($bit_us - MODULE_BUSY_US));
    }
#endif
}
