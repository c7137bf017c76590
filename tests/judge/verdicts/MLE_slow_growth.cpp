#include <list>

std::list<long> kept;

int main() {
    while (true) kept.push_back(1);
}
