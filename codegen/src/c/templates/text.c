@header
/* The degree sign in UTF-8, for a source file in any encoding: "21" MODULE_DEGREE "C". */
#define MODULE_DEGREE "\302\260"

@helper font_cells DEGREE_CODE
/* ASCII from the space, and then the degree sign. The point and the colon are blanks. */
#define DEGREE_CODE 0x80
$font_table

@helper plain_sign
/*
 * The font's code for a byte beyond ASCII, going by the byte after it: 0 for nothing yet, and 0x7F,
 * which has no glyph, for what is unknown. A character of three bytes comes here twice.
 */
static unsigned char plain_sign(unsigned char first, unsigned char second)
{
    if (first == 0xC2) {
        /* The degree sign, or the ordinal that passes for it. */
        if (second == 0xB0 || second == 0xBA) {
            return DEGREE_CODE;
        }
    } else if (first == 0xE2) {
        /* Celsius and Fahrenheit begin with E2 84, and the minus sign with E2 88. */
        if (second == 0x84) {
            return DEGREE_CODE;
        }
        if (second == 0x88) {
            return 0;
        }
    } else if (first == 0x84) {
        if (second == 0x83) {
            return 'C';
        }
        if (second == 0x89) {
            return 'F';
        }
    } else if (first == 0x88 && second == 0x92) {
        return '-';
    }
    return 0x7F;
}

@helper own_cell
/* The board's own glyph for the character that the text begins with. */
static $cell own_cell(const unsigned char *text)
{
    $own_glyphs
    return NO_CELL;
}

@function TEXT
/* Draws UTF-8 text from the left of a field, and blanks the rest. A '.' or ':' joins the digit before it. */
module_error module_draw_text(module_field field, const char *text)
{
    /* The mark that the last digit has; if 0, one can join it. */
    unsigned char last_mark = ' ';
    unsigned char sign;
    $digit next;
    $cell cell;

    if (!begin_draft(field)) {
        return MODULE_ERROR_OUT_OF_RANGE;
    }
    next = draft_first;
    while ((sign = (unsigned char)*text++) != 0) {
@if own_glyphs
        $cell own = own_cell((const unsigned char *)text - 1);

        if (own != NO_CELL) {
            while (sign & 0x80 && (*text & 0xC0) == 0x80) {
                text++;
            }
            sign = ' ';
        }
@end
        if (sign & 0x80) {
            unsigned char plain = plain_sign(sign, (unsigned char)*text);

            if (sign != 0xE2) {
                text++;
            }
            if (plain == 0) {
                continue;
            }
            sign = plain;
        }
        if (sign < ' ' || (cell = $font_cell) == NO_CELL) {
            return end_draft(MODULE_ERROR_NO_GLYPH);
        }
@if own_glyphs
        if (own != NO_CELL) {
            cell = own;
        }
@end
        if (sign != '.' && sign != ':') {
            sign = 0;
        }
@if both_marks
        if (sign && last_mark == '.' + ':' - sign && point_after(next - 1) && colon_after(next - 1)) {
            /* This digit takes both marks. */
            draft_cells[next - 1] |= point_after(next - 1) | colon_after(next - 1);
            last_mark = ' ';
            continue;
        }
@end
        /* A mark with no digit to join gets a blank one. */
        if (!sign || last_mark) {
            if (next == draft_end) {
                return end_draft(MODULE_ERROR_TOO_LONG);
            }
@if lacks
            if (cell & lacked_by(next)) {
                return end_draft(MODULE_ERROR_NO_GLYPH);
            }
@end
            draft_cells[next++] = cell;
        }
        last_mark = sign;
        if (sign) {
            module_error error = sign == '.' ? add_point(next - 1) : add_colon(next - 1);

            if (error) {
                return end_draft(error);
            }
        }
    }
    return end_draft(MODULE_OK);
}

@function TEXT
/* Draws text on all the digits, and flushes. */
module_error module_show_text(const char *text)
{
    return module_show(module_draw_text(MODULE_ALL_DIGITS, text));
}
