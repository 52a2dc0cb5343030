/* What every program has, and is not charged for. */
#include "world.h"

MAIN
{
    REPORT(1);
    for (;;) {
    }
}
