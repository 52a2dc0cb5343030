@source
$about

#ifndef MODULE_H
#define MODULE_H

/*
 * Pins and the delay are macros in $port_file.h. No call may interrupt another.
 *
 * Some linkers keep functions that nothing calls, SDCC's and Keil's among them. To leave some out,
 * define one of these in that file:
 *
$parts
 */

#ifdef __cplusplus
extern "C" {
#endif

typedef unsigned char module_error;
$errors

$declarations

#ifdef __cplusplus
}
#endif

#endif
