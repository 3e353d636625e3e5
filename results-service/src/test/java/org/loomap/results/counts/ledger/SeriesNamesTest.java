package org.loomap.results.counts.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesNamesTest {
    private static final List<String> KNOWN =
            List.of("Measles", "Hepatitis A", "HAV", "E. coli", "Legionellose", "covid19", "Influenza A");

    @ParameterizedTest
    @CsvSource({
        "measles,Measles",
        "Measels,Measles",
        "Meases,Measles",
        "Meassles,Measles",
        "hepatitis-a,Hepatitis A",
        "Hepatitus A,Hepatitis A",
        "Ecoli,E. coli",
        "L\u00e9gionellose,Legionellose",
        "COVID-19,covid19"
    })
    void aSlipIsNoticed(String name, String known) {
        assertThat(SeriesNames.spelledLike(name, KNOWN)).contains(known);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Mumps", "Hepatitis B", "HBV", "covid20", "Influenza", "?"})
    void anotherDiseaseIsNot(String name) {
        assertThat(SeriesNames.spelledLike(name, KNOWN)).isEmpty();
    }
}
