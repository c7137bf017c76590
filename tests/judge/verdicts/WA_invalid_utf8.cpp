#include <cstdio>

int main() { fputs("\xff\xfe", stdout); }
