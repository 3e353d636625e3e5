package org.loomap.engine.detect.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.loomap.engine.Maps;
import org.loomap.engine.detect.fit.Cells;
import org.loomap.engine.detect.fit.Chance;
import org.loomap.engine.detect.fit.CountModel;
import org.loomap.engine.detect.fit.Field;
import org.loomap.engine.detect.fit.Fit;
import org.loomap.engine.graph.Graph;
import org.loomap.engine.input.Atlas;
import org.loomap.engine.input.Family;

class ScanTest {
    private static final Graph GRID = Maps.grids(40, 40);
    private static final List<Field> FIELDS = Field.onMap(GRID);
    private static final Windows WINDOWS = Windows.of(
            Atlas.of(IntStream.range(0, GRID.size()).mapToObj(Integer::toString).toList(), GRID));
    private static final double SD = 0.2;

    /** For windows of eight areas, on counts that one field made and another is fitted to. */
    private static double overdispersion(Field made, Field fitted) {
        CountModel model = new CountModel(Family.POISSON.observations());
        Chance chance = new Chance(1);
        double[] sizes = new double[GRID.size()];
        Arrays.fill(sizes, 50);
        double[] counts = Arrays.stream(made.draw(chance))
                .map(effect -> chance.count(model, sizes[0], Math.exp(SD * effect)))
                .toArray();
        double[] none = new double[GRID.size()];
        Cells cells =
                new Cells(model, counts, none, sizes, none, none, List.of(Cells.Column.intercept(GRID.size(), 10)));
        return new Scan(WINDOWS, new Fit(cells, fitted, SD, null)).overdispersion(8);
    }

    /** The grid holds 200 separate windows, so their mean square has a standard error of 0.1, of which two thirds count. */
    @Test
    void windowsAreOverdispersedOnlyUnderAFieldThatIsTooRough() {
        double threeErrors = 0.2;
        Field rough = FIELDS.get(0);
        Field smooth = FIELDS.get(FIELDS.size() - 1);
        assertThat(overdispersion(rough, rough)).isBetween(1.0, 1 + threeErrors);
        assertThat(overdispersion(smooth, smooth)).isBetween(1.0, 1 + threeErrors);
        assertThat(overdispersion(smooth, rough)).isGreaterThan(1 + threeErrors);
    }
}
