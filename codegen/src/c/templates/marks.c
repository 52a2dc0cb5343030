@header
@if has_star
/*
 * The strokes of a digit. A is the top, and B to F follow clockwise. G1 and G2 are the middle's left
 * and right. From the left, H, J and K are the inner strokes above it, and L, M and N those below.
 */
@else
/* The strokes of a digit. A is the top, B to F follow clockwise, and G is the middle. */
@end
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
module_error module_set_point($digit digit, int is_lit)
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
module_error module_set_colon($digit digit, int is_lit)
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
