package weft;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import weft.finite.Instance;
import weft.finite.Sizes;
import weft.logic.Claim;
import weft.logic.Meaning;
import weft.logic.Protocol;
import weft.logic.Symbol;
import weft.logic.Type;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Violation;
import weft.source.Words;
import weft.verify.induction.Prover;

/** Tells a claim that is false from one that is only not inductive, by searching ever larger instances for a run that breaks it. */
final class BugSearch {
    private static final int LARGEST = 4;
    private static final long MOST_STATES = 1_000_000;
    private static final long INITIAL_SHARE = 50;

    /** For each size, unless the user has said what to search. */
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Job job;
    private final Protocol protocol;
    private final Map<Type, Integer> given;
    private final Prover prover;

    private final Map<Claim, Obligation> open = new LinkedHashMap<>();
    private final Map<Claim, String> doubts = new HashMap<>();
    private final List<String> searched = new ArrayList<>();
    private int found;

    BugSearch(Job job, Protocol protocol, Map<Type, Integer> given, Prover prover) {
        this.job = job;
        this.protocol = protocol;
        this.given = given;
        this.prover = prover;
    }

    void classify(Map<Claim, Obligation> failed) {
        Set<Symbol> mutable = new HashSet<>();
        protocol.bodies().forEach(body -> mutable.addAll(body.modified()));
        Set<Claim> timeless = protocol.facts().stream()
                .filter(fact -> Collections.disjoint(mutable, protocol.theory().mentions(fact.formula())))
                .map(Protocol.Fact::claim)
                .collect(Collectors.toSet());
        // What no action can affect needs only the interpretations of the facts, which are far fewer than the states.
        BugSearch ofFacts = new BugSearch(job, protocol.factsAlone(), given, prover);
        failed.forEach((claim, each) -> (timeless.contains(claim) ? ofFacts : this).open.put(claim, each));
        ofFacts.searchAll();
        searchAll();
    }

    private void searchAll() {
        try {
            Set<Map<String, Integer>> tried = new HashSet<>();
            boolean wasExhausted = true;
            for (int size = 1; !open.isEmpty() && (size < LARGEST || (size == LARGEST && wasExhausted)); size++) {
                Sizes sizes = new Sizes(protocol, given, size, size);
                if (tried.add(sizes.byName())) {
                    int before = searched.size() + found;
                    wasExhausted = search(sizes, false);
                    if (searched.size() + found == before && !sizes.resized().isEmpty()) {
                        wasExhausted = search(sizes, true);
                    }
                }
            }
        } catch (Refusal e) {
            open.values()
                    .forEach(each -> each.finding = "Small instances could not be searched: " + e.getMessage() + ".");
            return;
        }
        open.forEach((claim, each) -> each.finding = doubts.getOrDefault(claim, notReached(claim)));
    }

    private String notReached(Claim claim) {
        if (searched.isEmpty()) {
            return "No small instance could be searched; name sizes that satisfy the axioms with --size.";
        }
        return "Not reached at " + String.join("; ", searched) + ". "
                + (claim.kind() == Claim.Kind.PROPERTY
                        ? "The property probably needs something that its isolate does not see."
                        : "The invariant probably needs strengthening.");
    }

    /**
     * Searches until no further claim breaks, and returns whether the last search saw every state. Arithmetic that wraps can
     * falsify the properties, which leaves no state at all; a lenient search does without them.
     */
    private boolean search(Sizes sizes, boolean isLenient) {
        Protocol some = isLenient ? protocol.withProperties(open.keySet()) : protocol;
        job.options.monitor.working("searching the instance " + sizes);
        Set<Claim> wanted = new LinkedHashSet<>(open.keySet());
        boolean isChosen = !given.isEmpty() || job.options.maxStates < Long.MAX_VALUE;
        long deadline = System.nanoTime() + (isChosen ? job.options.timeout : PATIENCE).toNanos();
        while (!wanted.isEmpty()) {
            Job answer = search(some.checking(wanted), sizes, Duration.ofNanos(deadline - System.nanoTime()));
            if (answer.verdict == Verdict.ERROR) {
                throw Problem.error(answer.diagnostics.get(0).message()).refusal();
            }
            if (answer.failing.isEmpty()) {
                long states = answer.counts == null ? 0 : answer.counts.states();
                if (states > 0) {
                    searched.add((sizes.byName().isEmpty() ? "the one instance" : sizes.toString())
                            + (answer.verdict == Verdict.OK ? " (all " : " (only ")
                            + Words.count(states, "state") + ")");
                }
                return answer.verdict == Verdict.OK;
            }
            Violation violation = answer.failing.get(0).violation();
            List<Claim> broken = wanted.stream()
                    .filter(claim -> claim.span().equals(violation.span())
                            && claim.name().equals(violation.name()))
                    .toList();
            for (Claim claim : broken) {
                // The instances of a module's claim look alike, so each needs a search of its own.
                judge(
                        claim,
                        broken.size() == 1 ? answer : search(some.checking(Set.of(claim)), sizes, PATIENCE),
                        sizes,
                        isLenient);
            }
            broken.forEach(wanted::remove);
        }
        return true;
    }

    /** Unset symbols can give more initial states than any search gets past, so those may take only a part of the limit. */
    private Job search(Protocol checked, Sizes sizes, Duration allowed) {
        long most = job.options.maxStates < Long.MAX_VALUE ? job.options.maxStates : MOST_STATES;
        long mostInitial = most / INITIAL_SHARE + 1;
        return job.aside(most, allowed, inner -> {
            LoadedIvy.search(inner, new Instance(checked, sizes).machine(), mostInitial, false);
            inner.verdict = inner.reached().initial() > mostInitial ? Verdict.INCOMPLETE : inner.verdict;
        });
    }

    /** Where the isolate knows a type's true arithmetic, the solver must find the same calls to break the claim under that. */
    private void judge(Claim claim, Job answer, Sizes sizes, boolean wasLenient) {
        found++;
        if (answer.failing.isEmpty()) {
            return;
        }
        Obligation obligation = Objects.requireNonNull(open.get(claim));
        List<String> known = sizes.resized().stream()
                .filter(type ->
                        wasLenient || obligation.goal().protocol().theory().meaning(type) instanceof Meaning.Numbers)
                .map(Type::name)
                .toList();
        List<String> calls = answer.trace.stream()
                .skip(1)
                .map(step -> step.toString().replaceFirst("\\(.*", ""))
                .toList();
        if (!known.isEmpty() && !prover.canBreak(protocol.checking(Set.of(claim)), claim, calls)) {
            doubts.put(
                    claim,
                    "Broken at " + sizes + ", but that run needs " + Words.list(known, "and")
                            + " to be resized, and so shows nothing. The invariant may need strengthening, or the fault may need larger numbers.");
            return;
        }
        obligation.trace = List.copyOf(answer.trace);
        if (job.trace.isEmpty()) {
            job.trace.addAll(answer.trace);
            job.recording = answer.recording;
            job.sizes.putAll(sizes.byName());
        }
        obligation.finding = "A real bug: it is reached "
                + (calls.isEmpty() ? "at the start" : "after " + Words.count(calls.size(), "call"))
                + (sizes.byName().isEmpty() ? "." : ", with " + sizes + ".");
        open.remove(claim);
    }
}
