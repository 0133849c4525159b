package weft.eval.plan;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import weft.core.Analysis;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Function;

/** Guesses which expressions are better questioned than built. A wrong guess only costs time. */
final class Extents {
    private final Analysis analysis;
    private final IdentityHashMap<Expr, Extent> known = new IdentityHashMap<>();
    private final Map<Function, Extent> ofFunction = new HashMap<>();

    Extents(Analysis analysis) {
        this.analysis = analysis;
    }

    Extent of(Expr expr) {
        Extent extent = known.get(expr);
        if (extent == null) {
            extent = find(expr);
            known.put(expr, extent);
        }
        return extent;
    }

    private Extent find(Expr expr) {
        if (expr instanceof Expr.Use) {
            return Extent.LARGE;
        }
        if (expr instanceof Expr.Apply call) {
            Analysis.Definition definition = analysis.definition(call.function());
            if (ofFunction.putIfAbsent(call.function(), Extent.LISTED) == null && definition != null) {
                ofFunction.put(call.function(), of(definition.body()));
            }
            return ofFunction.getOrDefault(call.function(), Extent.LISTED);
        }
        if (expr instanceof Expr.Bind bind) {
            return switch (bind.binder()) {
                case LET, FLAT_MAP -> of(bind.body());
                case FILTER -> of(bind.source());
                // Listing would write the files and run the commands of entries that nobody asks for.
                case FUNCTION ->
                    (of(bind.source()) == Extent.INFINITE
                                    || analysis.of(bind.body()).hasEffect(Builtin::changesOutside))
                            ? Extent.INFINITE
                            : Extent.LISTED;
                default -> Extent.LISTED;
            };
        }
        if (!(expr instanceof Expr.Op op)) {
            return Extent.LISTED;
        }
        return switch (op.builtin()) {
            case NATURALS, INTEGERS, STRINGS, EVERYTHING, SEQUENCES -> Extent.INFINITE;
            case IN_TWO_FORMS -> of(op.parts().get(1)).or(Extent.LARGE);
            case RANGE -> Extent.LARGE;
            case SUBSETS, SUBSETS_OF_SIZE, FUNCTIONS, RECORDS, PRODUCT ->
                widest(op, 0).or(Extent.LARGE);
            case UNION -> widest(op, 0);
            case IF -> widest(op, 1);
            case DIFFERENCE -> of(op.parts().get(0));
            case INTERSECTION ->
                of(op.parts().get(0)).compareTo(of(op.parts().get(1))) < 0
                        ? of(op.parts().get(0))
                        : of(op.parts().get(1));
            default -> Extent.LISTED;
        };
    }

    private Extent widest(Expr expr, int from) {
        return expr.parts().stream().skip(from).map(this::of).reduce(Extent.LISTED, Extent::or);
    }
}
