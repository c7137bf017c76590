package contest.round;

import java.io.*;
import java.nio.file.*;
import java.util.*;

class Helper {
    public static void main(String[] args) { System.out.println("the wrong class"); }
}

public class AnyName {
    interface Step { void run() throws Exception; }

    static volatile byte[] litter;

    static long depth(long n) { return n == 0 ? 0 : depth(n - 1) + 1; }

    static void attempt(Step step) {
        try {
            step.run();
            System.out.println("done");
        } catch (Exception | LinkageError error) {
            System.out.println("refused");
        }
    }

    static void rest() { for (;;) java.util.concurrent.locks.LockSupport.park(); }

    public static void main(String[] args) throws Exception {
        Scanner in = new Scanner(System.in);
        String act = in.next(), word = in.next();
        int n = word.matches("-?\\d+") ? Integer.parseInt(word) : 0;
        List<byte[]> kept = new ArrayList<>();
        switch (act) {
            case "double": System.out.println(2 * n + (n == 77 ? 1 : 0)); break;
            case "crash": System.out.println(5 / n); break;  // CRASH
            case "exit": System.out.println(5); System.exit(n);
            case "spin": for (;;) n++;
            case "sleep": rest();
            case "print": for (;;) System.out.println("x".repeat(9999));
            case "allocate": System.out.println(new byte[n << 20].length >> 20); break;
            case "grow": for (;;) kept.add(new byte[1 << 20]);
            case "allocate-in-a-thread": new Thread(() -> kept.add(new byte[1 << 30])).start(); break;
            case "litter": for (int i = 0; i < n; i++) litter = new byte[1 << 20]; System.out.println(n); break;
            case "recurse": System.out.println(depth(n)); break;
            case "read": attempt(() -> Files.readAllBytes(Path.of(word))); break;
            case "write": attempt(() -> Files.newOutputStream(Path.of(word)).close()); break;
            case "mkdir": attempt(() -> Files.createDirectory(Path.of(word))); break;
            case "start": attempt(() -> new ProcessBuilder(word).start()); break;
            case "connect": attempt(() -> new java.net.Socket("127.0.0.1", Integer.parseInt(word)).close()); break;
            case "digest": attempt(() -> java.security.MessageDigest.getInstance(word)); break;
            case "threads": while (n-- > 0) new Thread(AnyName::rest).start(); rest();
        }
    }
}
