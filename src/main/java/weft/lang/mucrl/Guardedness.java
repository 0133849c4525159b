package weft.lang.mucrl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import weft.core.Behaviour;
import weft.core.Model;
import weft.source.Problem;

/** Finds the processes that call themselves before any action or condition, which no data can put an end to. */
final class Guardedness {
    private final Map<Model.Header, Behaviour> bodies = new HashMap<>();
    private final Set<Model.Header> used = new HashSet<>();
    private final Set<Model.Header> open = new HashSet<>();
    private final Set<Model.Header> done = new HashSet<>();
    private final List<Problem> problems = new ArrayList<>();

    private Guardedness(Model model) {
        model.definitions().forEach(each -> bodies.put(each.header(), each.body()));
        Deque<Behaviour> waiting =
                new ArrayDeque<>(Stream.ofNullable(model.initial()).toList());
        for (Behaviour next; (next = waiting.poll()) != null; waiting.addAll(next.parts())) {
            if (next instanceof Behaviour.Call call && used.add(call.process())) {
                waiting.add(body(call.process()));
            }
        }
    }

    /** It is an error in a process that the initial one leads to, and otherwise a warning. */
    static List<Problem> problems(Model model) {
        Guardedness search = new Guardedness(model);
        model.definitions().forEach(each -> search.enter(each.header()));
        return search.problems;
    }

    private Behaviour body(Model.Header process) {
        return Objects.requireNonNull(bodies.get(process));
    }

    private void enter(Model.Header process) {
        if (done.add(process)) {
            open.add(process);
            follow(body(process));
            open.remove(process);
        }
    }

    private void follow(Behaviour behaviour) {
        if (behaviour instanceof Behaviour.Call call && open.contains(call.process())) {
            String message = "unguarded recursion: " + call.process().name() + " calls itself before any action";
            problems.add(
                    used.contains(call.process())
                            ? Problem.error(call.span(), message)
                            : Problem.warning(call.span(), message));
        } else if (behaviour instanceof Behaviour.Call call) {
            enter(call.process());
        } else if (behaviour instanceof Behaviour.Sequence
                || (behaviour instanceof Behaviour.Parallel merge && merge.firstStep() == Behaviour.FirstStep.LEFT)) {
            follow(behaviour.parts().get(0));
        } else if (!(behaviour instanceof Behaviour.Conditional)) {
            behaviour.parts().forEach(this::follow);
        }
    }
}
