package weft.cli.tlc;

import java.nio.file.Path;
import java.util.Set;
import weft.explore.Search;
import weft.next.StateDisplay;
import weft.next.TransitionSystem;

/** Writes the states of a search as they are found: as a list or, with the transitions, for Graphviz. */
final class StateDump implements AutoCloseable {
    enum Style {
        DOT,
        ACTIONLABELS,
        COLORIZE,
        CONSTRAINED,
        STRICT,
        STUTTERING
    }

    /** Without styles it is for a list. */
    record Request(Path file, Set<Style> styles) {}

    private final TlcArguments arguments;
    private final Request request;
    private OutputFile file;
    private Runnable ending = () -> {};

    StateDump(TlcArguments arguments, Request request) {
        this.arguments = arguments;
        this.request = request;
        file = new OutputFile(request.file, arguments);
    }

    /** Of several searches, the file gets the last. */
    Search.Listener restart(TransitionSystem system) {
        file.close();
        file = new OutputFile(request.file, arguments);
        if (request.styles.isEmpty()) {
            return new StateList(system.display(), file);
        }
        DotGraph graph = new DotGraph(system, request.styles, file);
        ending = graph::end;
        return graph;
    }

    @Override
    public void close() {
        try {
            ending.run();
        } finally {
            file.close();
        }
    }

    private static final class StateList implements Search.Listener {
        private final StateDisplay display;
        private final OutputFile file;
        private long count;

        StateList(StateDisplay display, OutputFile file) {
            this.display = display;
            this.file = file;
        }

        @Override
        public boolean wantsStates() {
            return true;
        }

        @Override
        public void state(int[] state) {
            count++;
            file.line("State " + count + ":\n" + TlaText.state(display.variables(state)));
        }

        @Override
        public void transition(int source, int label, int target) {}
    }
}
