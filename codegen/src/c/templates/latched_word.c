@helper hold_outputs
/* A rise of the data line with the clock low makes the outputs hold. */
static void hold_outputs(void)
{
    half_clock();
    MODULE_CLK(0);
    $data_low
    half_clock();
    $data_high
    half_clock();
}

@helper end_frame
/* One with the clock high makes them follow the shift register. */
static void end_frame(void)
{
    $data_low
    half_clock();
    $data_high
    hold_outputs();
}

@helper put_bits
static void put_bits(unsigned char wire_bits, unsigned char clocks)
{
    $clock_value_out
}
