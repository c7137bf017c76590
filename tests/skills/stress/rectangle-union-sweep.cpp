#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 500; ++round) {
        const long long scale = round % 2 ? 1 : 200000000;
        std::vector<Rectangle> rectangles(pick(0, 8));
        bool painted[10][10] = {};
        long long cells = 0;
        for (Rectangle& r : rectangles) {
            const long long x1 = pick(-5, 5), y1 = pick(-5, 5), x2 = pick(x1, 5), y2 = pick(y1, 5);
            r = {x1 * scale, y1 * scale, x2 * scale, y2 * scale};
            for (long long x = x1; x < x2; ++x) {
                for (long long y = y1; y < y2; ++y) {
                    cells += !painted[x + 5][y + 5];
                    painted[x + 5][y + 5] = true;
                }
            }
        }
        CHECK(union_area(rectangles) == cells * scale * scale);
    }
}
