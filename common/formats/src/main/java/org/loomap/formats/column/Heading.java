package org.loomap.formats.column;

import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a heading or a label hints at, in the languages of most downloads. A hint only ranks what the values allow. */
public enum Heading {
    CASES(
            "\\bcas(e|es|o|os|i)?\\b|cases|\\b(fall|faelle)(?!ec)|fall(e)?\\b|gevallen|tapau|przypad|pripad|tilf[ea]|confirm"
                    + "|positi|infe[ck]t|registrations|observed|случа|病例|確診|确诊|感染|陽性|확진"),
    OUTCOMES(
            "death|died|obito|deces|\\bdc\\b|\\btod|tote|sterb|storben|muert|fallec|defunc|overled|\\bhosp\\b|hospitali|admis"
                    + "|recover|genesen|guarit|смерт|死亡|사망"),
    NUMBER(
            "count(?!y|r|ie)|zahl|aantal|antal|nombre|\\bnb|\\bnum|^n$|total|value|\\bval\\b|valor|valeur|wert\\b|cantidad|conteo"
                    + "|quanti|\\bqtd|liczba|pocet|maara|freq|количество|число|人数|件数"),
    RUNNING("[ck]umul|\\bcum\\b|\\bytd\\b|year to date"),
    /** It is worked out from the counts of several periods. */
    DERIVED("rolling|moving|previous|\\bmax\\b|\\bmin\\b"),
    SIZE("\\bpop|pobl|\\bbev|einwohner|abitant|inwoner|befolk|ludnos|obyvatel|vaesto|residents|inhabit|people|persons$"
            + "|denominator|at risk|населен|人口|인구"),
    TRIALS("trials"),
    RATE("\\brat(e|es|io)\\b|taux|\\btasa|\\btaxa|tasso|in[cz]iden[czt](?!s| )"
            + "|\\bper(\\d|\\b(?! (day|week|month|quarter|year)))|pct|percent|prozent|%|share|dens"
            + "|lower|upper|\\blow\\b|\\bhigh\\b|\\bci\\b|rank|\\b100 ?(000|k)|expected|\\blat|\\blon|\\blng"),
    CODE(
            "\\bid\\b|\\b[ugf]?id$|\\bcod|code|\\bcd\\b|fips|\\bzip|\\bplz|\\bkey\\b|\\bn[or]\\b(?! (of|de)\\b)|\\bags\\b|ibge|^case$|record"),
    PLACE(
            "count(y|ry)|distri[ck]t|distrit|munic|region|regiao|provin|\\bstate\\b|estado|area|kreis|bezirk|gemein|gemeente"
                    + "|kommun|commun|comun[ae]|\\bdep\\b|depart|canton|kanton|\\bland\\b|bundesland|fips|\\bgeo|\\bzip|tract|orgunit"
                    + "|organisation ?unit|location|residen(ce|cia)|hospital\\b|\\bboard|\\bzon[ae]|\\bcity|\\btown|\\bort\\b|powiat|okres"
                    + "|\\badm(in)? ?\\d"),
    LEVEL("level|\\btype?\\b|nivel|niveau|ebene|\\btipo\\b"),
    GROUP(
            "\\bage|\\balter|\\bedad|idade|etari|\\beta\\b|leeftijd|\\balder|\\bwiek|\\bsex|sesso|gender|genero|geschlecht"
                    + "|geslacht|\\bkon\\b|\\bplec|\\brac[ea]|ethni|年齢|性別|возраст"),
    YEAR("year|jahr|annee|\\ban(n?o)?\\b|jaar|\\bar\\b|\\brok\\b|vuosi|season|saison|год|年"),
    PART("week|woche|semain|semana|settiman|\\buke|vecka|viikko|tydz|\\b[kew]w\\b|month|monat|\\bmois|\\bmese?\\b|maand"
            + "|quart|trimest|недел|месяц|週|周|月"),
    DAY("\\bday|\\btag\\b|\\bjour|\\bdia\\b|giorno|\\bdag\\b"),
    REPORT("report|meld|notif|declar"),
    BIRTH("birth|\\bborn|\\bdob\\b|geburt|geboor|naiss|nacim|nasc"),
    DISEASE(
            "disease|pathogen|condition|krankheit|erreger|maladie|enfermedad|padecim|doenca|agravo|malattia|ziekte|virus"
                    + "|^series$"),
    MEASURE("measure|metric|indicat|indikat|variable|statisti|kennzahl|^unit$"),
    /** Of a label. */
    NO_CASE("^neg$|negati|^not? (a )?case|^non ?case|not detected|ruled out|discard|descart|kein fall"),
    /** Of a label: it stands for all the others. */
    ALL("^(alle?s?|alla|tod[oa]s|tous|toutes|tutt[ie]|amb[oa]s|beide|both|samtliga|kaikki|yhteensa|ogolem|i alt|t)\\b"
            + "(?! (other|remaining|ubrigen|anderen|autres|cell))");

    private final Pattern pattern;

    Heading(String pattern) {
        this.pattern = Pattern.compile(pattern, Pattern.UNICODE_CHARACTER_CLASS);
    }

    public static Set<Heading> of(String text) {
        String words = Normalizer.normalize(text.substring(0, Math.min(200, text.length())), Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}\\p{N}%]+", " ")
                .strip()
                .toLowerCase(Locale.ROOT);
        String composed = Normalizer.normalize(words, Normalizer.Form.NFC);
        Set<Heading> hints = EnumSet.allOf(Heading.class);
        hints.removeIf(hint -> !hint.pattern.matcher(composed).find());
        return hints;
    }
}
