// Compiles the Java files that it is given into main.jar. Unlike javac, it makes no folders for a package, takes a
// public class of any name, and finds the class that has `main`.
import java.io.*;
import java.lang.reflect.*;
import java.net.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.jar.*;
import javax.tools.*;

public class Build {
    static final int COMPILE_ERROR = 65;  // a JVM that cannot start ends with 1
    static final Map<String, ByteArrayOutputStream> classes = new LinkedHashMap<>();

    public static void main(String[] names) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        List<JavaFileObject> sources = new ArrayList<>();
        for (String name : names) sources.add(source(name));
        JavaFileManager files = inMemory(compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8));
        List<String> options = List.of("-proc:none", "-nowarn", "-Xmaxerrs", "5", "-implicit:none");
        try {
            if (!compiler.getTask(null, files, null, options, null, sources).call()) System.exit(COMPILE_ERROR);
        } catch (RuntimeException | VirtualMachineError error) {
            fail("The compiler gave up on this source: " + error);
        }

        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, mainClass());
        try (JarOutputStream jar = new JarOutputStream(new FileOutputStream("main.jar"), manifest)) {
            for (Map.Entry<String, ByteArrayOutputStream> compiled : classes.entrySet()) {
                jar.putNextEntry(new JarEntry(compiled.getKey().replace('.', '/') + ".class"));
                compiled.getValue().writeTo(jar);
            }
        }
    }

    static JavaFileObject source(String name) throws IOException {
        String text;
        try (InputStream file = new FileInputStream(name)) {
            text = new String(file.readAllBytes(), StandardCharsets.UTF_8).replaceFirst("^\uFEFF", "");
        }
        return new SimpleJavaFileObject(new File("/" + name).toURI(), JavaFileObject.Kind.SOURCE) {
            @Override public CharSequence getCharContent(boolean ignoreErrors) { return text; }
            @Override public String getName() { return name; }
            @Override public boolean isNameCompatible(String simpleName, Kind kind) { return !simpleName.endsWith("-info"); }
        };
    }

    static JavaFileManager inMemory(JavaFileManager files) {
        return new ForwardingJavaFileManager<JavaFileManager>(files) {
            @Override
            public JavaFileObject getJavaFileForOutput(Location place, String name, JavaFileObject.Kind kind, FileObject from) {
                return new SimpleJavaFileObject(URI.create("memory:///class"), kind) {
                    @Override public OutputStream openOutputStream() {
                        return classes.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
                    }
                };
            }
        };
    }

    // Classes are loaded but never initialised, so none of the program's code runs with a compiler's rights.
    static String mainClass() {
        ClassLoader loader = new ClassLoader(ClassLoader.getPlatformClassLoader()) {
            @Override protected Class<?> findClass(String name) throws ClassNotFoundException {
                if (!classes.containsKey(name)) throw new ClassNotFoundException(name);
                byte[] code = classes.get(name).toByteArray();
                return defineClass(name, code, 0, code.length);
            }
        };
        String best = null;
        int bestRank = 0;
        for (String name : classes.keySet()) {
            try {
                int rank = rank(Class.forName(name, false, loader));
                if (rank > bestRank) {
                    best = name;
                    bestRank = rank;
                }
            } catch (ClassNotFoundException | LinkageError | SecurityException error) {
                fail("The class " + name + " cannot be loaded: " + error);
            }
        }
        if (best == null) fail("No class has `public static void main(String[] args)`.");
        return best;
    }

    // 0 if it cannot be started. Of several that can, an outer class goes first, then a public one, then Main.
    static int rank(Class<?> type) {
        int rank = 0;
        for (Method method : type.getDeclaredMethods()) {
            if (!method.getName().equals("main") || method.getReturnType() != void.class) continue;
            boolean takesArguments = Arrays.equals(method.getParameterTypes(), new Class<?>[] {String[].class});
            int modifiers = method.getModifiers();
            if (takesArguments && Modifier.isStatic(modifiers) && Modifier.isPublic(modifiers)) rank = 16;
            // Java 25 also starts a `main` that is not public, not static, or takes nothing.
            else if (Runtime.version().feature() >= 25 && (takesArguments || method.getParameterCount() == 0)) rank = Math.max(rank, 8);
        }
        if (rank == 0) return 0;
        if (type.getEnclosingClass() == null) rank += 4;
        if (Modifier.isPublic(type.getModifiers())) rank += 2;
        return type.getSimpleName().equals("Main") ? rank + 1 : rank;
    }

    static void fail(String message) {
        System.err.println(message);
        System.exit(COMPILE_ERROR);
    }
}
