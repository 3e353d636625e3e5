package org.loomap.engine.sampler;

/** Finds the vector kernel, where the JVM was started with the Vector API and the processor has wide registers. */
final class Kernels {
    /** With fewer lanes the vector kernel is little quicker than the scalar one. */
    private static final int FEWEST_LANES = 4;

    private static final Kernel WIDEST = load();

    private Kernels() {}

    static Kernel widest() {
        return WIDEST;
    }

    /** Makes the class named Vector + the type's name, which is compiled apart and so cannot be named in code. */
    static <T> T vectorVersion(Class<T> type) throws ReflectiveOperationException {
        return Class.forName(type.getPackageName() + ".Vector" + type.getSimpleName())
                .asSubclass(type)
                .getDeclaredConstructor()
                .newInstance();
    }

    private static Kernel load() {
        // Without the optimising compiler the Vector API is emulated, a hundred times slower than plain code.
        boolean optimising = !System.getProperty("java.vm.info", "").matches(".*(interpreted|emulated-client).*");
        if (!optimising || ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return new ScalarKernel();
        }
        try {
            Kernel vector = vectorVersion(Kernel.class);
            return vector.lanes() >= FEWEST_LANES ? vector : new ScalarKernel();
        } catch (ReflectiveOperationException | LinkageError e) {
            // The API is still incubating, and a later JDK may have changed it. The numbers are the same without it.
            return new ScalarKernel();
        }
    }
}
