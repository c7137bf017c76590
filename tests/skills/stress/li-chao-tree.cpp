#include "template.h"
#include "stress.h"

int main() {
    for (int round = 0; round < 200; ++round) {
        const long long limit = round % 4 ? 12 : 1000000000;
        const long long low = pick(-limit, limit), high = pick(low, limit);
        LiChaoTree tree(low, high);
        struct Segment {
            LiChaoTree::Line line;
            long long from, to;
        } added[20];
        CHECK(tree.minimum(low) == LiChaoTree::NONE);
        for (int count = 0; count < 20; ++count) {
            Segment& segment = added[count];
            segment = {{pick(-limit, limit), pick(-limit * limit, limit * limit)}, low, high};
            if (pick(0, 2) == 0) {
                tree.add_line(segment.line);
            } else {
                segment.from = pick(low - 2, high + 2);
                segment.to = pick(segment.from - 1, high + 2);
                tree.add_segment(segment.line, segment.from, segment.to);
            }
            for (long long x : {low, high, pick(low, high), pick(low, high)}) {
                long long best = LiChaoTree::NONE;
                for (int i = 0; i <= count; ++i) {
                    if (added[i].from <= x && x <= added[i].to) best = std::min(best, added[i].line.at(x));
                }
                CHECK(tree.minimum(x) == best);
            }
        }
    }
}
