#include <stdio.h>

int main(void)
{
    return puts("petrilint " PETRILINT_VERSION) < 0;
}
