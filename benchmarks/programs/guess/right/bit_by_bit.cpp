// Settles the number's bits from the highest down.
#include <iostream>
#include <string>

int main() {
    int known = 0;
    for (int bit = 512; bit > 0; bit /= 2) {
        if (known + bit > 1000) continue;
        std::cout << known + bit << std::endl;
        std::string reply;
        if (!(std::cin >> reply) || reply == "correct") break;
        if (reply == "higher") known += bit;
    }
}
