/* A text, and then the tenths that it reads. firmware/c/build names the module. */
#include "module.h"
#include "world.h"

MAIN
{
    SET_UP_PINS(5);
    REPORT(module_show_text("H.-2" MODULE_DEGREE));
    for (;;) {
        unsigned long tenths = 0;
        unsigned char bytes;

        for (bytes = 0; bytes < 4; bytes++) {
            tenths = tenths << 8 | INPUT();
        }
        REPORT(module_show_number((long)tenths, 1));
    }
}
