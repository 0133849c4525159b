package weft.next.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import weft.core.command.StateMachine.Claim;
import weft.eval.Program;
import weft.eval.machine.Machine;
import weft.eval.machine.PlannedExpr;
import weft.source.Refusal;
import weft.source.Violation;

/** Planned claims of one kind, about the states in a machine's registers. */
public final class PlannedClaims {
    final List<Claim> claims;
    private final PlannedExpr[] formulas;

    /** Threads only ever set these, and they are read after the search. */
    private final boolean[] wasBroken;

    public PlannedClaims(Program program, List<Claim> claims) {
        this.claims = claims;
        this.wasBroken = new boolean[claims.size()];
        this.formulas =
                claims.stream().map(claim -> program.plan(claim.formula())).toArray(PlannedExpr[]::new);
    }

    boolean isEmpty() {
        return formulas.length == 0;
    }

    /** The index of the first claim that is false, or -1. */
    private int firstBroken(Machine machine) {
        for (int i = 0; i < formulas.length; i++) {
            if (!holds(i, machine)) {
                return i;
            }
        }
        return -1;
    }

    private boolean holds(int index, Machine machine) {
        try {
            return formulas[index].test(machine);
        } catch (Refusal refusal) {
            throw refusal.about(claims.get(index).subject());
        } catch (Violation assertion) {
            throw assertion.about(claims.get(index).subject());
        }
    }

    boolean hold(Machine machine) {
        int broken = firstBroken(machine);
        if (broken >= 0) {
            markBroken(broken);
        }
        return broken < 0;
    }

    void markAllBroken(Machine machine) {
        for (int i = 0; i < formulas.length; i++) {
            if (!formulas[i].test(machine)) {
                markBroken(i);
            }
        }
    }

    /** Writes only once, as all threads read the record. */
    void markBroken(int claim) {
        if (!wasBroken[claim]) {
            wasBroken[claim] = true;
        }
    }

    boolean wasBroken(int claim) {
        return wasBroken[claim];
    }

    /** The claims that have been found false, or the others. */
    Stream<Claim> claims(boolean broken) {
        return IntStream.range(0, wasBroken.length)
                .filter(i -> wasBroken[i] == broken)
                .mapToObj(claims::get);
    }

    public void require(Machine machine, Violation.Kind kind) {
        int broken = firstBroken(machine);
        if (broken >= 0) {
            throw violation(broken, kind);
        }
    }

    private Violation violation(int index, Violation.Kind kind) {
        Claim claim = claims.get(index);
        return new Violation(kind, claim.name(), claim.span()).about(claim.subject());
    }

    /** All that are broken. A claim may count on those before it, as on a type invariant, so past a broken one it may fail. */
    List<Violation> violations(Machine machine, Violation.Kind kind) {
        List<Violation> all = new ArrayList<>();
        for (int i = 0; i < formulas.length; i++) {
            try {
                if (!holds(i, machine)) {
                    all.add(violation(i, kind));
                }
            } catch (Violation assertion) {
                all.add(assertion);
            } catch (Refusal refusal) {
                if (all.isEmpty()) {
                    throw refusal;
                }
            }
        }
        return all;
    }
}
