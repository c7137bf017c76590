import java.io.File;
import java.util.Scanner;

class Jury {
    public static void main(String[] args) throws Exception {
        if (args.length == 2) {
            System.out.println("double " + (76 + Long.parseLong(args[0]) % 2));
            return;
        }
        Scanner in = new Scanner(System.in), input = args.length == 0 ? in : new Scanner(new File(args[0]));
        input.next("double");
        int n = input.nextInt();
        if (args.length == 0) System.exit(n > 99 ? 1 : 0);
        if (args.length == 4) System.out.println("double " + n);
        System.exit(in.hasNextInt() && in.nextInt() == 2 * n ? 42 : 43);
    }
}
