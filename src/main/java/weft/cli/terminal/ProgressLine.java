package weft.cli.terminal;

import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;
import weft.Diagnostic;
import weft.Monitor;
import weft.render.Printable;
import weft.source.Words;

/** Shows how a long job is doing: a live line on a terminal, and otherwise a plain line now and then. */
public final class ProgressLine extends TimerTask implements Monitor, AutoCloseable {
    private static final long LIVE_MILLIS = 500;
    private static final long PLAIN_MILLIS = 10_000;

    private final Console console;
    private final Timer timer = new Timer("weft-progress", true);
    private final long started = System.nanoTime();
    private @Nullable String activity = "starting";
    private long states;
    private long transitions;
    private long level;

    /** Not negative during a simulation, whose steps then count as the states. */
    private long runs = -1;

    private long shownStates;
    private long shownAt = started;
    private boolean closed;

    public ProgressLine(Console console, boolean isShown) {
        this.closed = !isShown;
        this.console = console;
        long period = console.isTerminal ? LIVE_MILLIS : PLAIN_MILLIS;
        timer.schedule(this, period, period);
    }

    @Override
    public void run() {
        try {
            show();
        } catch (OutOfMemoryError e) {
            // The job will run into it too, and say so.
        }
    }

    @Override
    public void warning(Diagnostic warning) {
        console.message(warning + "\n");
    }

    @Override
    public void printed(String value) {
        console.message(Printable.of(value));
    }

    @Override
    public synchronized void searching(long stateCount, long transitionCount, long depth) {
        activity = null;
        states = stateCount;
        transitions = transitionCount;
        level = depth;
    }

    @Override
    public synchronized void simulating(long runCount, long steps) {
        activity = null;
        runs = runCount;
        states = steps;
    }

    @Override
    public synchronized void working(String text) {
        activity = Printable.of(text);
    }

    private synchronized void show() {
        if (closed) {
            return;
        }
        long now = System.nanoTime();
        long seconds = (now - started) / 1_000_000_000;
        long rate = Math.round((states - shownStates) * 1e9 / (now - shownAt));
        shownStates = states;
        shownAt = now;
        String perSecond = " (" + Words.number(rate) + "/s), ";
        String counts = runs < 0
                ? Words.count(states, "state") + perSecond + "level " + Words.number(level)
                : Words.count(states, "step") + perSecond + Words.count(runs, "run");
        String doing = activity != null ? activity : counts;
        long megabytes =
                (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) >> 20;
        String line = String.format(Locale.ROOT, "%d:%02d  %s, %,d MB", seconds / 60, seconds % 60, doing, megabytes)
                + (activity != null || runs >= 0 ? "" : ", " + Words.count(transitions, "transition"));
        if (console.isTerminal) {
            console.liveLine(line);
        } else {
            console.message(line);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        timer.cancel();
        console.clearLiveLine();
    }
}
