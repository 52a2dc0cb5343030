// simavr's structures are only in its C headers, so these three functions stand between.
#include <stddef.h>

#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

static void quiet(avr_t *avr, const int level, const char *format, va_list arguments) {
    (void)avr, (void)level, (void)format, (void)arguments;
}

avr_t *shim_load(const char *path) {
    avr_global_logger_set(quiet);
    elf_firmware_t firmware = {0};
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    if (!avr || elf_read_firmware(path, &firmware) || avr_init(avr)) return NULL;
    firmware.frequency = 16000000;
    avr_load_firmware(avr, &firmware);
    return avr;
}

// Runs one instruction with these levels on PINB, and gives the cycles so far, or 0 after a crash.
uint64_t shim_step(avr_t *avr, uint8_t pinb) {
    avr->data[0x23] = pinb;
    return avr_run(avr) == cpu_Running ? avr->cycle : 0;
}

uint8_t shim_peek(avr_t *avr, uint8_t address) { return avr->data[address]; }
