/* The clock of ../../probes: time, temperature, text and brightness on a TM1637. */
#include "tm1637_clock.h"
#include "world.h"

MAIN
{
    SET_UP_PINS(1);
    for (;;) {
        unsigned char what = INPUT();
        tm1637_clock_error error;

        if (what == 0) {
            unsigned char hours = INPUT(), minutes = INPUT(), has_colon = INPUT();

            error = tm1637_clock_show_time(hours, minutes,
                                           has_colon ? TM1637_CLOCK_SEPARATOR_COLON : TM1637_CLOCK_SEPARATOR_DARK);
        } else if (what == 1) {
            unsigned char low = INPUT();
            int degrees = (int)((unsigned int)INPUT() << 8 | low);

            error = tm1637_clock_draw_number(TM1637_CLOCK_FIELD(0, 3), degrees, 0);
            error |= tm1637_clock_draw_text(TM1637_CLOCK_FIELD(3, 1), TM1637_CLOCK_DEGREE);
            error |= tm1637_clock_flush();
        } else if (what == 2) {
            const char *text = "12:34";

            HIDE(text);
            error = tm1637_clock_show_text(text);
        } else {
            error = tm1637_clock_set_brightness(INPUT() & 7);
        }
        REPORT(error == TM1637_CLOCK_OK);
    }
}
