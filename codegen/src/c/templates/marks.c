@header
/* The strokes of a digit. A is the top, and B to F follow clockwise. */
$stroke_constants

@function STROKES
/* Replaces what one digit shows by some strokes, joined with |. */
module_error module_draw_strokes($digit digit, $cell strokes)
{
    if (digit >= MODULE_DIGITS) {
        return MODULE_ERROR_OUT_OF_RANGE;
    }
@if lacks
    if ((strokes & ~$all_strokes) || (strokes & lacked_by(digit))) {
@else
    if (strokes & ~$all_strokes) {
@end
        return MODULE_ERROR_NO_GLYPH;
    }
    paint_digit(digit, strokes, NO_CELL);
    return MODULE_OK;
}

@if points
@function MARKS
/* Lights or darkens the point after a digit. */
module_error module_set_point($digit digit, unsigned char is_lit)
{
    $cell mask;

    if (digit >= MODULE_DIGITS) {
        return MODULE_ERROR_OUT_OF_RANGE;
    }
    mask = point_after(digit);
    paint_digit(digit, is_lit ? mask : 0, mask);
    return mask ? MODULE_OK : MODULE_ERROR_NO_POINT;
}
@end

@if colons
@function MARKS
/* Lights or darkens the colon after a digit. On a four-digit clock that digit is 1. */
module_error module_set_colon($digit digit, unsigned char is_lit)
{
    $cell mask;

    if (digit >= MODULE_DIGITS) {
        return MODULE_ERROR_OUT_OF_RANGE;
    }
    mask = colon_after(digit);
    paint_digit(digit, is_lit ? mask : 0, mask);
    return mask ? MODULE_OK : MODULE_ERROR_NO_COLON;
}
@end
