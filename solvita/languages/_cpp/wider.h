// Goes before a program whose types wider.py has widened, and makes the standard library fit the new types.
// Everything that a program might define itself is a template here, so that the program's own wins.
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <iostream>
#include <string>
#include <type_traits>

namespace wider {
using Long = WIDER_LONG;
using Real = long double;

template <class T> constexpr bool is_huge = std::is_same<std::remove_cv_t<T>, __int128>::value;
template <class T> constexpr bool is_number = std::is_arithmetic<T>::value || is_huge<T>;
template <class A, class B>
using Mixed = std::enable_if_t<is_number<A> && is_number<B> && !std::is_same<A, B>::value, decltype(A() + B())>;

inline std::string digits(__int128 value) {
    if (value == (long long)value) return std::to_string((long long)value);
    std::string text = value < 0 ? "-" : "";
    size_t start = text.size();
    for (; value; value /= 10) text.insert(start, 1, char('0' + std::abs(int(value % 10))));
    return text;
}

// Copies a format up to its next conversion, and of that the flags, the width and the precision. Gives its letter.
inline char next_conversion(const char*& format, std::string& text, std::string& conversion, bool& is_long) {
    while (*format && *format != '%') text += *format++;
    if (!*format) return 0;
    conversion = *format++;
    while (*format && std::strchr("-+ #.*0123456789", *format)) conversion += *format++;
    for (is_long = false; *format && std::strchr("hlLqjzt", *format); format++) is_long |= *format != 'h';
    return *format ? *format++ : 0;
}

// printf and scanf go by the types of their arguments, since the formats still name the old ones.
struct Printed {
    __int128 whole = 0;
    long double real = 0;
    const void* pointer = nullptr;
    Printed() {}
    template <class T> Printed(T* value) : pointer(value) {}
    template <class T> Printed(T value) : whole(std::is_floating_point<T>::value ? 0 : __int128(value)), real(value) {}
    Printed(unsigned long long value) : whole((long long)value) {}
    Printed(unsigned long value) : whole((long long)value) {}
};

template <class T> void append(std::string& text, const std::string& conversion, T value) {
    char buffer[128];
    size_t size = std::snprintf(buffer, sizeof buffer, conversion.c_str(), value), start = text.size();
    if (size < sizeof buffer) return void(text += std::string(buffer, size));
    text.resize(start + size);
    std::snprintf(&text[start], size + 1, conversion.c_str(), value);
}

inline std::string formatted(const char* format, std::initializer_list<Printed> values) {
    std::string text, conversion;
    bool is_long;
    const Printed* next = values.begin();
    auto take = [&] { return next == values.end() ? Printed() : *next++; };
    while (char letter = next_conversion(format, text, conversion, is_long)) {
        for (size_t star; (star = conversion.find('*')) != conversion.npos;)
            conversion.replace(star, 1, digits(take().whole));
        Printed value = letter == '%' ? Printed() : take();
        long long whole = value.whole;
        if (letter == '%') text += '%';
        else if (letter == 'c') append(text, conversion + letter, int(whole));
        else if (letter == 's') append(text, conversion + letter, value.pointer);
        else if (std::strchr("eEfFgG", letter)) append(text, conversion + 'L' + letter, value.real);
        else if (std::strchr("uoxX", letter)) append(text, conversion + "ll" + letter, is_long ? whole : unsigned(whole));
        else if (!std::strchr("di", letter)) std::abort();
        else if (whole == value.whole) append(text, conversion + "lld", whole);
        else text += digits(value.whole);
    }
    return text;
}

struct Scanned {
    void* place = nullptr;
    size_t size = 0;
    Scanned() {}
    template <class T> Scanned(T* place) : place((void*)place), size(sizeof(T)) {}
};

template <class Scan> int scanned(const char* format, std::initializer_list<Scanned> targets, Scan scan) {
    std::string text, conversion;
    bool is_long, is_wide[12] = {};
    void* places[12] = {};
    long long small[12];
    size_t count = 0;
    while (char letter = next_conversion(format, text, conversion, is_long)) {
        text += conversion;
        if (letter != '%' && conversion.find('*') == conversion.npos) {
            if (count == 12 || count == targets.size()) std::abort();
            Scanned target = targets.begin()[count];
            places[count] = target.place;
            if (std::strchr("eEfFgG", letter)) {
                text += target.size == sizeof(float) ? "" : target.size == sizeof(double) ? "l" : "L";
            } else if (std::strchr("diuoxXn", letter)) {
                text += target.size == 1 ? "hh" : target.size == 2 ? "h" : target.size == 4 ? "" : "ll";
                if ((is_wide[count] = target.size == 16)) {
                    small[count] = *(__int128*)target.place;
                    places[count] = small + count;
                }
            }
            count++;
        }
        text += letter;
    }
    void** p = places;
    int read = scan(text.c_str(), p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9], p[10], p[11]);
    for (size_t at = 0; at < count; at++)
        if (is_wide[at]) *(__int128*)targets.begin()[at].place = small[at];
    return read;
}

// The type that an element had before.
template <class T> struct Narrow { using type = void; };
template <> struct Narrow<__int128> { using type = long long; };
#if WIDER_INTEGERS
template <> struct Narrow<long> { using type = int; };
template <> struct Narrow<int> { using type = short; };
#endif
#if WIDER_REALS
template <> struct Narrow<long double> { using type = double; };
#endif

template <class T, class Old> void fill(void* start, int byte, size_t size, Old*) {
    Old value;
    std::memset(&value, byte, sizeof value);
    for (size_t at = 0; at < size / sizeof(T); at++) ((T*)start)[at] = value;
}
template <class T> void fill(void* start, int byte, size_t size, void*) {
    if (!is_number<T> && (char)byte != 0 && (char)byte != (char)-1) std::abort();  // a class, whose fields are unknown
    std::memset(start, byte, size);
}
}  // namespace wider

namespace std {
template <class... T> int wider_fprintf(FILE* file, const char* format, T... values) {
    string text = wider::formatted(format, {wider::Printed(values)...});
    return fwrite(text.data(), 1, text.size(), file);
}
template <class... T> int wider_printf(const char* format, T... values) {
    return wider_fprintf(stdout, format, values...);
}
template <class... T> int wider_snprintf(char* buffer, size_t size, const char* format, T... values) {
    return snprintf(buffer, size, "%s", wider::formatted(format, {wider::Printed(values)...}).c_str());
}
template <class... T> int wider_sprintf(char* buffer, const char* format, T... values) {
    return sprintf(buffer, "%s", wider::formatted(format, {wider::Printed(values)...}).c_str());
}
template <class... T> int wider_fscanf(FILE* file, const char* format, T*... places) {
    return wider::scanned(format, {wider::Scanned(places)...}, [&](auto... all) { return fscanf(file, all...); });
}
template <class... T> int wider_sscanf(const char* text, const char* format, T*... places) {
    return wider::scanned(format, {wider::Scanned(places)...}, [&](auto... all) { return sscanf(text, all...); });
}
template <class... T> int wider_scanf(const char* format, T*... places) {
    return wider_fscanf(stdin, format, places...);
}

// Each element gets the value that it had before, so that it still equals the program's 0x3f3f3f3f.
template <class T> void* wider_memset(T* start, int byte, size_t size) {
    using Element = remove_all_extents_t<T>;
    wider::fill<Element>(start, byte, size, (typename wider::Narrow<Element>::type*)nullptr);
    return start;
}

// The leading parameter keeps these out of calls that name a type, such as min<int>(a, b).
template <int = 0, class A, class B> constexpr wider::Mixed<A, B> min(A a, B b) { return b < a ? b : a; }
template <int = 0, class A, class B> constexpr wider::Mixed<A, B> max(A a, B b) { return a < b ? b : a; }

template <class T> enable_if_t<wider::is_huge<T>, ostream&> operator<<(ostream& out, T value) {
    return value == (long long)value ? out << (long long)value : out << wider::digits(value);
}
template <class T> enable_if_t<wider::is_huge<T>, istream&> operator>>(istream& in, T& value) {
    long long small = value;
    in >> small;
    value = small;
    return in;
}
template <class T> enable_if_t<wider::is_huge<T>, string> to_string(T value) { return wider::digits(value); }
template <class T> constexpr enable_if_t<wider::is_huge<T>, T> abs(T value) { return value < 0 ? -value : value; }
template <class T> enable_if_t<wider::is_huge<T>, long double> sqrt(T value) { return __builtin_sqrtl(value); }
template <class T> constexpr enable_if_t<wider::is_huge<T>, long> __lg(T value, int = 0) {
    return 63 - __builtin_clzll(value);
}
#if WIDER_GCD
template <int = 0> constexpr __int128 gcd(__int128 a, __int128 b) { return b ? gcd(b, a % b) : abs(a); }
template <int = 0> constexpr __int128 gcd(__int128 a, long b) { return gcd(a, __int128(b)); }
template <int = 0> constexpr __int128 gcd(long a, __int128 b) { return gcd(__int128(a), b); }
template <int = 0> constexpr __int128 lcm(__int128 a, __int128 b) { return a && b ? abs(a / gcd(a, b) * b) : 0; }
#endif
#if defined __STRICT_ANSI__ && __GNUC__ < 14
template <> struct hash<__int128> {
    size_t operator()(__int128 value) const noexcept { return value; }
};
#endif
}  // namespace std

using std::wider_fprintf, std::wider_printf, std::wider_snprintf, std::wider_sprintf;
using std::wider_fscanf, std::wider_scanf, std::wider_sscanf, std::wider_memset;
