/* Start-up and a full write; then a pressed key into address 0. firmware/c/build names the module. */
#include "module.h"
#include "world.h"

/* That of ../../probes. */
static const unsigned char pattern[16] = {
    0x3F, 0x06, 0x5B, 0x4F, 0xFF, 0x00, 0x55, 0xAA, 0x7F, 0x6F, 0x77, 0x7C, 0x39, 0x5E, 0x79, 0x71
};

#ifdef IS_SCANNED
/* Shows the keys as a bit for each segment line. */
static module_error echo_keys(void)
{
    module_error error = MODULE_OK;
    unsigned char steps, key, lines;
    unsigned int next_us;

    for (steps = 0; steps < 48; steps++) {
        for (lines = 0, key = 0; key < MODULE_KEYS; key++) {
            lines = (unsigned char)(lines << 1 | module_is_down(key));
        }
        error |= module_write(0, &lines, 1);
        error |= module_refresh_with_keys(KEY_LINE(), &next_us);
    }
    return error;
}
#elif defined(MODULE_KEYS)
/* Shows a key as its number. */
static module_error echo_keys(void)
{
    module_error error = module_read_keys();
    unsigned char key;

    for (key = 0; key < MODULE_KEYS; key++) {
        if (module_is_down(key)) {
            error |= module_write(0, &key, 1);
        }
    }
    return error;
}
#else
static module_error echo_keys(void)
{
    return MODULE_OK;
}
#endif

MAIN
{
    SET_UP_PINS(5);
    REPORT((module_init() || module_write(0, pattern, MODULE_RAM_SIZE) || echo_keys()) ? 0 : 1);
    for (;;) {
    }
}
