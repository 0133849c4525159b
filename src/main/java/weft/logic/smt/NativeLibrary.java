package weft.logic.smt;

import com.microsoft.z3.Version;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import weft.source.Problem;

/** Z3's own code, which is unpacked from the jar once in a process. That has a thread of its own, since an interrupt would spoil it. */
public final class NativeLibrary {
    private static final CompletableFuture<String> LOADING =
            CompletableFuture.supplyAsync(Version::getString, task -> new Thread(task, "weft-z3").start());

    private NativeLibrary() {}

    /** Does some other work meanwhile. It waits even after an error, or the process could leave half a library behind. */
    public static <T> T loadDuring(Supplier<T> work) {
        try {
            return work.get();
        } finally {
            LOADING.exceptionally(failure -> "").join();
        }
    }

    static void require() {
        try {
            LOADING.join();
        } catch (CompletionException e) {
            Throwable failure = Objects.requireNonNull(e.getCause());
            throw Problem.error("the solver Z3 cannot be loaded: "
                            + Objects.requireNonNullElse(failure.getCause(), failure)
                                    .getMessage())
                    .note(
                            "it is unpacked into the temporary folder; name another as in WEFT_JAVA_OPTS=-Djava.io.tmpdir=DIR")
                    .refusal();
        }
    }
}
