// time_limit_ms = 200
// message = "waiting"
#include <unistd.h>

int main() { pause(); }
