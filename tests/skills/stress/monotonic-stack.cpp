#include "template.h"
#include "stress.h"
#include "samples.h"

int main() {
    for (int round = 0; round < 1000; ++round) {
        int n = pick(0, 15);
        Numbers a = random_numbers(n, 0, pick(0, 9));
        MinimumSpans spans(a);
        for (int i = 0; i < n; ++i) {
            int left = i - 1, right = i + 1;
            while (left >= 0 && a[left] > a[i]) --left;
            while (right < n && a[right] >= a[i]) ++right;
            CHECK(spans.left[i] == left && spans.right[i] == right);
        }
    }
}
