@if tint_pixel|tint_icon|tint_step
@header
/* Join colours with | to mix them: red and green make yellow. */
#define MODULE_COLOUR_OFF 0
#define MODULE_COLOUR_RED 1
#define MODULE_COLOUR_GREEN 2
#define MODULE_COLOUR_BLUE 4
@end

@if pixel_led
@header
#define MODULE_WIDTH $width
#define MODULE_HEIGHT $height

@let check_pixel
if (x >= MODULE_WIDTH || y >= MODULE_HEIGHT) {
    return MODULE_ERROR_OUT_OF_RANGE;
}

@if tint_pixel
@function PIXELS
/* Sets the colour of a pixel. */
module_error module_set_pixel_colour(unsigned int x, unsigned int y, unsigned char colour)
{
    $check_pixel
    $tint_pixel
    return MODULE_OK;
}
@end

@function PIXELS
/* Lights or darkens a pixel. (0, 0) is at the top left. */
module_error module_set_pixel(unsigned int x, unsigned int y, int is_lit)
{
    $check_pixel
@if tint_pixel
    module_set_pixel_colour(x, y, MODULE_COLOUR_OFF);
@end
    set_led($pixel_led, is_lit != 0);
    return MODULE_OK;
}
@end

@if icon_led
@header
$icon_constants

@let check_icon
@if is_no_icon
if ($is_no_icon) {
    return MODULE_ERROR_OUT_OF_RANGE;
}
@end

@if tint_icon
@function ICONS
/* Sets the colour of an icon. */
module_error module_set_icon_colour(unsigned char icon, unsigned char colour)
{
    $check_icon
    $tint_icon
    return MODULE_OK;
}
@end

@function ICONS
/* Lights or darkens an icon. */
module_error module_set_icon(unsigned char icon, int is_lit)
{
    $check_icon
@if tint_icon
    module_set_icon_colour(icon, MODULE_COLOUR_OFF);
@end
    set_led($icon_led, is_lit != 0);
    return MODULE_OK;
}
@end

@if step_led
@header
$bar_constants

@let check_bar
@if is_no_bar
if ($is_no_bar) {
    return MODULE_ERROR_OUT_OF_RANGE;
}
@end

@if tint_step
@function BARS
/* Sets the colour of one step of a bar, counted from 0 at its lowest. */
module_error module_set_step_colour(unsigned char bar, unsigned int step, unsigned char colour)
{
    unsigned int lamp;

    $check_bar
    if (step >= $steps_of_bar) {
        return MODULE_ERROR_OUT_OF_RANGE;
    }
    lamp = $lamp_of_step;
    $tint_step
    return MODULE_OK;
}
@end

@function BARS
/* Lights so many steps of a bar from its lowest, or all that it has, and darkens the rest. */
module_error module_set_bar(unsigned char bar, unsigned int lit_steps)
{
    unsigned int step;

    $check_bar
    for (step = 0; step < $steps_of_bar; step++) {
        unsigned int lamp = $lamp_of_step;

@if tint_step
        module_set_step_colour(bar, step, MODULE_COLOUR_OFF);
@end
        $unused_lamp
        set_led($step_led, step < lit_steps);
    }
    return MODULE_OK;
}
@end
