package org.loomap.engine.input;

/**
 * The prior of the areas' effects. The formulas are in docs/method.md.
 *
 * <p>A new model with the precision {@code I - rho B} needs its constant and the cases that the compiler asks for. Any
 * other also needs a {@code Field} with its maker, as {@code Bym2Field} and {@code Bym2Structure} are. Add its name to
 * {@code Option.MODEL}, and to {@code MODELS} and {@code MODEL_NOTES} in the pages. The contract and calibration tests
 * run over every model.
 */
public enum Model {
    CAR,
    LEROUX,
    BYM2,
    IID;

    /** Whether the model needs at least one pair of neighbours. */
    public boolean isSpatial() {
        return this != IID;
    }
}
