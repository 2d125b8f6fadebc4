#include "algebra/ring/name.h"

#include <string.h>

#include "base/memory.h"

const char *name_brackets(const char *name)
{
    return name + strcspn(name, "[");
}

bool name_is_numbered(const char *name)
{
    return *name_brackets(name);
}

char *name_stem(const char *name)
{
    char *stem = duplicate_string(name);

    stem[name_brackets(name) - name] = '\0';
    return stem;
}

int name_compare(const char *a, const char *b)
{
    while (*a && *a == *b && *a != '[') {
        a++;
        b++;
    }
    if (*a == '[' && *b == '[') {
        long long first = strtoll(a + 1, NULL, 10), second = strtoll(b + 1, NULL, 10);

        if (first != second)
            return first < second ? -1 : 1;
    }
    return strcmp(a, b);
}
