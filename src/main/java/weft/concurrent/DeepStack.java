package weft.concurrent;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Threads for code that recurses over terms, which may be millions deep. Their stacks are address space: only what is
 * used takes memory.
 */
public final class DeepStack implements AutoCloseable {
    private static final long BYTES =
            Math.max(256L << 20, Math.min(4L << 30, Runtime.getRuntime().maxMemory() / 2));

    private static final long PROD_MILLIS = 50;

    private final String name;
    private final int size;
    private final List<Thread> threads = new ArrayList<>();

    // A ThreadPoolExecutor allocates between tasks, and can hang for ever when memory runs out just then. A monitor
    // does not.
    private final Deque<FutureTask<?>> waiting = new ArrayDeque<>();

    private boolean closed;
    private boolean isAbandoned;

    /** Threads start when they are first needed. */
    public DeepStack(String name, int size) {
        this.name = name;
        this.size = size;
    }

    public synchronized <T> Future<T> submit(Callable<T> task) {
        FutureTask<T> future = new FutureTask<>(task);
        if (threads.size() < size) {
            Thread thread = new Thread(null, this::work, name, BYTES);
            thread.setDaemon(true);
            threads.add(thread);
            thread.start();
        }
        waiting.add(future);
        notifyAll();
        return future;
    }

    private void work() {
        for (FutureTask<?> task = take(); task != null; task = take()) {
            task.run();
        }
    }

    /** Null once closed. */
    private synchronized @Nullable FutureTask<?> take() {
        while (waiting.isEmpty() && !closed) {
            try {
                wait();
            } catch (InterruptedException | OutOfMemoryError e) {
                // Only closing ends a thread. Without memory, the error stands in for the interrupt.
            }
        }
        return closed ? null : waiting.poll();
    }

    /** The task's result or its exception. An interrupt is thrown as a cancellation, and stays set. */
    public static <T> T await(Future<T> task) {
        return await(task, null);
    }

    /** A task has taken longer than it was allowed to. */
    public static final class OutOfTime extends CancellationException {}

    /** Likewise, where running out of time is a cancellation too. */
    public static <T> T await(Future<T> task, @Nullable Duration allowed) {
        try {
            return allowed == null ? task.get() : task.get(allowed.toNanos(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            throw new OutOfTime();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    /** Does one task on a thread of its own. */
    public static <T> T call(Callable<T> task) {
        try (DeepStack thread = new DeepStack("weft-task", 1)) {
            return await(thread.submit(task));
        }
    }

    /** Long loops call this, so that an interrupt ends them. */
    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }

    /** Interrupts the tasks. If one has not ended after a while, it is left to itself, and closing does not wait for it. */
    public void abandonAfter(Future<?> task, Duration grace) {
        threads.forEach(Thread::interrupt);
        try {
            await(task, grace);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            isAbandoned = !task.isDone();
        }
    }

    /** Interrupts the tasks that are still running, and waits until they have ended. */
    @Override
    public void close() {
        close(() -> {});
    }

    /** Likewise, and keeps prodding tasks that an interrupt does not reach. */
    public void close(Runnable prod) {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        for (int i = 0; i < threads.size(); i++) {
            threads.get(i).interrupt();
        }
        boolean interrupted = false;
        for (int i = 0; i < threads.size() && !isAbandoned; ) {
            try {
                prod.run();
                threads.get(i).join(PROD_MILLIS);
                i += threads.get(i).isAlive() ? 0 : 1;
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
