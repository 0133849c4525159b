package weft.eval.library;

import weft.core.Binder;
import weft.core.Builtin;
import weft.eval.machine.Code;
import weft.eval.machine.Environment;
import weft.eval.machine.Machine;

/** Picks the node for each of these operators. */
public final class LibraryNodes {
    private LibraryNodes() {}

    /** The two variables are in a local and the next. */
    public static Code link(Binder binder, int local, Code[] parts) {
        return binder == Binder.FOLD
                ? Folds.fold(local, parts[0], parts[1], parts[2])
                : Folds.sort(local, parts[0], parts[1]);
    }

    public static Code link(Builtin builtin, Code[] parts) {
        return switch (builtin) {
            case VALUES -> Aggregates.valuesOf(parts[0]);
            case IS_BAG -> Aggregates.isBag(parts[0]);
            case LEAST, GREATEST -> Aggregates.extreme(parts[0], builtin == Builtin.GREATEST);
            case REACHABLE -> Aggregates.reachable(parts[0], parts[1]);
            case IN_TWO_FORMS -> Aggregates.inTwoForms(parts[0], parts[1]);
            case CONCATENATION -> Subsequences.concatenation(parts[0]);
            case INDEX_OF_ELEMENT -> Subsequences.indexOfElement(parts[0], parts[1]);
            case INDEX_OF_PART -> Subsequences.indexOfPart(parts[0], parts[1]);
            case OCCURS_AT -> Subsequences.occursAt(parts[0], parts[1], parts[2]);
            case REPLACE_PARTS -> Subsequences.replaceParts(parts[0], parts[1], parts[2]);
            case ON_CIRCLE -> Approximations.onCircle(parts);
            case FITS_DISTRIBUTION -> Approximations.fitsDistribution(parts[0], parts[1], parts[2]);
            case TO_INTEGER -> Texts.toInteger(parts[0]);
            case TO_JSON, TO_JSON_ARRAY, TO_JSON_OBJECT, TO_JSON_LINES -> Texts.toJson(builtin, parts[0]);
            case FORMAT, FORMAT_STRINGS -> Texts.format(parts[0], parts[1], builtin == Builtin.FORMAT_STRINGS);
            case READ_JSON, READ_JSON_LINES -> Reading.json(parts, builtin == Builtin.READ_JSON_LINES);
            case READ_TABLE -> Reading.table(parts);
            case COUNT_LINES -> Reading.lineCount(parts);
            case READ_TEXT -> Reading.text(parts);
            case READ_BINARY -> Reading.binary(parts);
            case ENVIRONMENT -> new EnvironmentVariables();
            case CURRENT_FILE -> Code.of(parts[0]::evaluate);
            case WRITE, TRY_WRITE -> Writing.text(parts, builtin == Builtin.TRY_WRITE);
            case WRITE_BINARY -> Writing.binary(parts[0], parts[1], parts[2]);
            case RUN -> Writing.run(parts[0], parts[1]);
            default -> throw new IllegalArgumentException(builtin.name());
        };
    }

    /** Sees to it that what a node is bound to read is read before a checkpoint or a cluster asks for the inputs. */
    public static void expectInput(Environment program, Code node) {
        if (node instanceof Reading reading && reading.hasConstantName()) {
            program.inputs.beforeSealing(() -> reading.bytes(new Machine(program), 0));
        } else if (node instanceof EnvironmentVariables variables) {
            program.inputs.beforeSealing(() -> variables.named(program));
        }
    }
}
