package org.loomap.engine.detect.fit;

import java.util.List;
import org.loomap.engine.numeric.PlainMath;
import org.loomap.engine.numeric.SmallCholesky;
import org.loomap.engine.sparse.Factor;

/**
 * The joint posterior precision of a field and a few coefficients, factored: the field's sparse block first, then what
 * is left of the coefficients'. It answers for the shared part of the effects, regression plus field.
 */
public final class Precision {
    /** One cell's shared effect as a sum of independent standard normal numbers. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Loading(Factor.Sparse onField, double[] onCoefficients) {
        public double variance() {
            return Sums.dot(onField.values(), onField.values()) + Sums.dot(onCoefficients, onCoefficients);
        }
    }

    private final Field field;
    private final List<Cells.Column> columns;
    private final double[] scale;
    private final Factor factor;
    private final double[][] border;
    private final SmallCholesky corner;
    private final double[] coefficients;
    private final double[] byCell;
    private final double[] whitened;

    Precision(Field field, double sd, List<Cells.Column> columns) {
        this.field = field;
        this.columns = columns;
        int length = field.scale.length;
        scale = new double[length];
        for (int cell = 0; cell < length; cell++) {
            scale[cell] = sd * field.scale[cell];
        }
        factor = new Factor(field.pattern);
        border = new double[columns.size()][length];
        corner = new SmallCholesky(columns.size());
        coefficients = new double[columns.size()];
        byCell = new double[length];
        whitened = new double[length];
    }

    void update(double[] weight) {
        for (int cell = 0; cell < byCell.length; cell++) {
            byCell[cell] = field.diagonal[cell] + scale[cell] * scale[cell] * weight[cell];
        }
        factor.factor(byCell, field.onEdges);
        for (int row = 0; row < border.length; row++) {
            Cells.Column column = columns.get(row);
            for (int cell = 0; cell < byCell.length; cell++) {
                byCell[cell] = weight[cell] * column.values()[cell];
            }
            factor.whiten(scale, byCell, border[row]);
            for (int other = 0; other <= row; other++) {
                double direct = Sums.dot(byCell, columns.get(other).values());
                // The small share keeps the corner positive where the subtraction loses all digits.
                double prior = other < row ? 0 : 1 / (column.priorSd() * column.priorSd()) + 1e-13 * direct;
                corner.set(row, other, direct - Sums.dot(border[row], border[other]) + prior);
            }
        }
        if (!corner.factor()) {
            throw new IllegalStateException("the coefficients' precision is not positive definite");
        }
    }

    /** Multiplies by the covariance of the shared effects. */
    void solve(double[] values, double[] product) {
        whiten(values, coefficients);
        colour(coefficients, product);
    }

    double[] draw(Chance chance) {
        System.arraycopy(chance.normals(whitened.length), 0, whitened, 0, whitened.length);
        double[] drawn = new double[whitened.length];
        colour(chance.normals(border.length), drawn);
        return drawn;
    }

    /** The posterior variance of a weighted sum of the shared effects. */
    public double variance(double[] weights) {
        double[] onCoefficients = new double[border.length];
        whiten(weights, onCoefficients);
        return Sums.dot(whitened, whitened) + Sums.dot(onCoefficients, onCoefficients);
    }

    public Loading loading(int cell) {
        Factor.Sparse onField = factor.whitenUnit(cell, scale[cell]);
        double[] onCoefficients = new double[border.length];
        for (int row = 0; row < border.length; row++) {
            double rest = columns.get(row).values()[cell];
            for (int k = 0; k < onField.places().length; k++) {
                rest -= border[row][onField.places()[k]] * onField.values()[k];
            }
            onCoefficients[row] = rest;
        }
        corner.solveLower(onCoefficients);
        return new Loading(onField, onCoefficients);
    }

    /** Those of the product that was last solved for. */
    double[] coefficients() {
        return coefficients.clone();
    }

    /** The log determinant, less that of the coefficients' prior precision. */
    double logDeterminantOverPrior() {
        double sum = factor.logDeterminant();
        for (int row = 0; row < border.length; row++) {
            double[] unit = new double[border.length];
            unit[row] = 1;
            corner.solveLower(unit);
            sum += 2 * PlainMath.log(columns.get(row).priorSd() / unit[row]);
        }
        return sum;
    }

    private void whiten(double[] values, double[] onCoefficients) {
        factor.whiten(scale, values, whitened);
        for (int row = 0; row < border.length; row++) {
            onCoefficients[row] = Sums.dot(values, columns.get(row).values()) - Sums.dot(border[row], whitened);
        }
        corner.solveLower(onCoefficients);
    }

    private void colour(double[] onCoefficients, double[] effects) {
        corner.solveUpper(onCoefficients);
        for (int row = 0; row < border.length; row++) {
            addMultiple(whitened, -onCoefficients[row], border[row]);
        }
        factor.colour(whitened, effects);
        for (int cell = 0; cell < effects.length; cell++) {
            effects[cell] *= scale[cell];
        }
        for (int row = 0; row < border.length; row++) {
            addMultiple(effects, onCoefficients[row], columns.get(row).values());
        }
    }

    private static void addMultiple(double[] sum, double times, double[] values) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += times * values[k];
        }
    }
}
