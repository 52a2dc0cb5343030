@header
#define MODULE_RAM_SIZE $ram_size

@helper is_unshown
/* RAM has been written, and does not show yet. */
static unsigned char is_unshown;

@let mark_unshown
@if update
is_unshown = 1;
@end

@helper is_stale
/* Whether some chip of the chain needs this address sent. */
static unsigned char is_stale($ram_index address)
{
    for (; address < MODULE_RAM_SIZE; address += $chip_ram_size) {
        if (drawn_ram[address] != sent_ram[address]) {
            return 1;
        }
    }
    return !is_ready;
}

@let is_stale
@if chain
is_stale(address)
@else
!is_ready || drawn_ram[$place] != sent_ram[$place]
@end

@let show_changes
@if update
if (is_unshown) {
    $update
    is_unshown = 0;
}
@end

@helper send_address
/* One frame has this address of every chip, the farthest first. */
static void send_address($ram_index address)
{
    $ram_index place = MODULE_RAM_SIZE + address;
    unsigned char value;

    begin_frame();
    do {
        place -= $chip_ram_size;
        value = sent_ram[place] = drawn_ram[place];
        $put_store
    } while (place != address);
    end_frame();
}

@helper $send_chip_changes
@if burst
/* A run of changes goes on over a short gap, which takes no more clocks than a new frame does. */
@end
static void $send_chip_changes(void)
{
@if burst
    $ram_index address = 0, end = 0, next = 0;

    do {
        if (next < $addressed_size && (!is_ready || drawn_ram[$next_place] != sent_ram[$next_place])) {
            if (address == end) {
                address = next;
            }
            end = next + 1;
        } else if (address != end && ($ram_index)(next - end) == $bridge) {
            $enter_write_mode
            $mark_unshown
            $begin_store
            do {
                put_byte(sent_ram[$place] = drawn_ram[$place]);
            } while (++address != end);
            $end_frame
        }
    } while (next++ != $addressed_size + $bridge);
@else
    $ram_index address;

    for (address = 0; address < $addressed_size; address++) {
@if scanned
        sent_ram[address] = drawn_ram[address];
@else
        if ($is_stale) {
@if chain
            send_address(address);
@else
            sent_ram[$place] = drawn_ram[$place];
            $enter_write_mode
            $mark_unshown
@if static
            store_byte(sent_ram[$place]);
@else
            store_byte(address, sent_ram[$place]);
@end
@end
        }
@end
    }
@end
@if port
    address = $port;
    if ($is_stale) {
        unsigned char value = sent_ram[$place] = drawn_ram[$place];

        $enter_write_mode
        $send_port
        $leave_write_mode
    }
@end
@if !several
    $show_changes
@end
}

@if several
@helper send_changes
static void send_changes(void)
{
    for (target_chip = 0; target_chip < $chips; target_chip++) {
        send_target_changes();
    }
    $show_changes
}
@end

@helper do_jobs
enum { $job_bits };

/* A chip that may need setting up gets that, whichever jobs were asked for. */
static module_error do_jobs(unsigned char jobs)
{
    if (!is_ready) {
        $before_ram
        jobs = $start_up_jobs;
    }
    if (jobs & JOB_RAM) {
        send_changes();
    }
@if brightness
    if (jobs & JOB_BRIGHTNESS) {
        send_brightness();
    }
@end
@if blink
    if (jobs & JOB_BLINK) {
        send_blink();
    }
@end
@if can_switch !static
    if (jobs & JOB_POWER) {
        send_power();
    }
@end
    is_ready = 1;
    return $outcome;
}

@let need_ready
if (!is_ready) {
@if ack
    module_error error = module_flush();

    if (error) {
        return error;
    }
@else
    module_flush();
@end
}

@let apply_power
@if static
return module_init();
@else
return do_jobs(JOB_POWER);
@end

@let apply_brightness
return do_jobs(JOB_BRIGHTNESS);

@let apply_blink
return do_jobs(JOB_BLINK);

@function
/*
@if scanned
 * Hands the picture to the scan.
@else
 * Sends what has changed in the picture. The first time, and after an error on the bus, it sets the
 * chip up and sends everything.
@end
 * The draw_ functions, and those that set LEDs, only change the picture; show_ functions also flush.
 */
module_error module_flush(void)
{
    return do_jobs(JOB_RAM);
}

@function
/* Sets the chip up and sends the picture, which begins dark. Call it again when the chip has lost power. */
module_error module_init(void)
{
    is_ready = 0;
    return module_flush();
}

@function WRITE
/* Puts bytes into the picture from a RAM address upwards, and flushes. */
module_error module_write(unsigned int address, const unsigned char *bytes, unsigned int count)
{
    if (address >= MODULE_RAM_SIZE || count > MODULE_RAM_SIZE - address) {
        return MODULE_ERROR_PAST_END;
    }
    for (; count != 0; count--) {
        drawn_ram[address++] = *bytes++;
    }
    return module_flush();
}

@function CLEAR
/* Darkens every LED of the picture. */
void module_clear(void)
{
    $ram_index address;

    for (address = 0; address < MODULE_RAM_SIZE; address++) {
        drawn_ram[address] = 0;
    }
}

@helper set_led
/* LEDs are counted through the bits of RAM. */
static void set_led($led_number led, unsigned char is_lit)
{
    unsigned char mask = (unsigned char)(1 << (led & 7));

    if (is_lit) {
        drawn_ram[led >> 3] |= mask;
    } else {
        drawn_ram[led >> 3] &= (unsigned char)~mask;
    }
}
