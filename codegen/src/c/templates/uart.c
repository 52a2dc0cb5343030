@source
/* The time that the processor itself spends on a bit. */
#ifndef MODULE_BUSY_US
#define MODULE_BUSY_US 0
#endif
#if (MODULE_BUSY_US) > $bit_us
#error "MODULE_BUSY_US must be at most $bit_us"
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
static void put_byte(unsigned char wire_bits)
{
#ifdef MODULE_UART_WRITE
    MODULE_UART_WRITE(wire_bits);
#else
@if parity
    /* From the lowest: the start bit, the byte, its parity and the stop bit. */
    unsigned int levels = (unsigned int)wire_bits << 1 | $uart_tail;

    for (; wire_bits != 0; wire_bits >>= 1) {
        if (wire_bits & 1) {
            levels ^= 0x200;
        }
    }
@else
    /* From the lowest: the start bit, the byte and the stop bit. */
    unsigned int levels = (unsigned int)wire_bits << 1 | $uart_tail;

@end
    for (; levels != 0; levels >>= 1) {
        unsigned char wire_level = levels & 1;

        $data_level
        MODULE_DELAY_US(($bit_us - (MODULE_BUSY_US)));
    }
#endif
}
