package weft.lang.tla.syntax;

import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a configuration gives a name, or a definition of an instance. With a module, the target is looked up there. */
public record Setting(Ast.Reference target, Ast.@Nullable Name module, Ast value, Form form) {
    /** Stands for the module that defines the target. No module has this name. */
    public static final String HOME = "$home";

    public enum Form {
        /** A value in which every name is a model value. */
        VALUE,
        /** An expression in which the undefined names are. */
        EXPRESSION,
        /** The name of a definition. */
        REPLACEMENT,
        /** An operator's values, one by one: a tuple of rows, each a pair of a tuple of arguments and a value. */
        TABLE;

        public boolean isValue() {
            return this == VALUE || this == TABLE;
        }
    }

    /** Tells the targets of settings apart, as far as their spelling does. */
    public String fullName() {
        String path = target.links().stream().map(Ast.Reference::name).collect(Collectors.joining("!"));
        return module == null ? path : "[" + module.text() + "]" + path;
    }

    public String name() {
        return target.name();
    }
}
