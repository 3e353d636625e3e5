package org.loomap.it.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.loomap.it.Api;
import org.loomap.it.Program;
import org.loomap.it.Tools;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/**
 * The installed Chromium, headless, found on the PATH or by {@code -Dloomap.chromium} and {@code -Dloomap.chromedriver}.
 * Every step waits for its condition, since the pages redraw by themselves.
 */
public final class Browser implements AutoCloseable {
    public final ChromeDriver driver;
    private final Path downloads;

    public Browser(Path downloads) throws IOException {
        this.downloads = Files.createDirectories(downloads);
        ChromeOptions options = new ChromeOptions()
                .setBinary(program("chromium", "chromium-browser", "google-chrome"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
                        "--window-size=1320,1000");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption(
                "prefs",
                Map.of(
                        "download.default_directory",
                        downloads.toString(),
                        "profile.default_content_setting_values.automatic_downloads",
                        1));
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(program("chromedriver"))
                        .withTimeout(Duration.ofMinutes(2))
                        .build(),
                options);
        reset();
    }

    /** A blank page at desktop width, with nothing logged. */
    void reset() {
        driver.get("about:blank");
        driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
        errors();
        requests();
    }

    public void open(String url) {
        driver.get("about:blank");
        driver.get(url);
    }

    void asPhone() {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 740, "deviceScaleFactor", 1, "mobile", false));
    }

    public Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    WebElement find(String selector) {
        until(() -> assertThat(texts(selector)).as(selector).isNotEmpty());
        return driver.findElement(By.cssSelector(selector));
    }

    /** Now, of every match. */
    @SuppressWarnings("unchecked")
    List<String> texts(String selector) {
        return (List<String>) run(
                "return [...document.querySelectorAll(arguments[0])].map(e => e.innerText ?? e.textContent)", selector);
    }

    /** Waits until the matches' text holds each of these. */
    public void sees(String selector, String... words) {
        until(() -> assertThat(String.join("\n", texts(selector))).as(selector).contains(words));
    }

    void click(String selector) {
        until(() -> press(driver.findElement(By.cssSelector(selector))));
    }

    /** Clicks the link, button or label with just this text. */
    public void press(String text) {
        until(() -> press(driver.findElement(By.xpath(
                "//*[self::a or self::button or self::summary or self::label][normalize-space()=\"" + text + "\"]"))));
    }

    void type(String selector, CharSequence... keys) {
        until(() -> driver.findElement(By.cssSelector(selector)).sendKeys(keys));
    }

    void choose(String select, String option) {
        until(() -> driver.findElement(By.cssSelector(select))
                .findElement(By.xpath("option[.=\"" + option + "\"]"))
                .click());
    }

    void upload(Path... files) {
        type(
                "input[type=file]",
                String.join("\n", Stream.of(files).map(Path::toString).toList()));
    }

    /** Saves an item of the download menu, and gives the file, whose name must end so. */
    Path download(String item, String ending) throws IOException {
        for (Path old : saved(ending)) {
            Files.delete(old);
        }
        press("Download");
        press(item);
        until(() -> assertThat(saved(ending))
                .singleElement()
                .matches(file -> file.toFile().length() > 0));
        return saved(ending).get(0);
    }

    /** How many pixels of the map have just this colour, given as #rrggbb. */
    long pixels(String colour) {
        return (Long) run("""
                const canvas = document.querySelector('canvas');
                const data = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
                let count = 0;
                for (let k = 0; k < data.length; k += 4) {
                  count += data[k + 3] === 255 && (data[k] << 16 | data[k + 1] << 8 | data[k + 2]) === arguments[0];
                }
                return count;""", Integer.parseInt(colour.substring(1), 16));
    }

    /** Waits until every part of the page is drawn, and checks that it needs no scrolling sideways. */
    void fitsItsWidth() {
        until(() -> assertThat(texts(".loading, .chart:empty, [aria-busy]")).isEmpty());
        until(() -> assertThat((Long)
                        run("return document.documentElement.scrollWidth - document.documentElement.clientWidth"))
                .as("overflow of " + driver.getCurrentUrl())
                .isNotPositive());
    }

    /** The text that would be on paper. */
    String printed() {
        driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        String text = texts("body").get(0);
        driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
        return text;
    }

    /**
     * Checks that the page fits a phone and a laptop, and leaves it in target/screenshots as it looks on those and on paper.
     * Gives its number of pages of Letter, which is shorter than A4.
     */
    long pictures(String name) throws IOException {
        for (int width : new int[] {390, 1366}) {
            driver.executeCdpCommand(
                    "Emulation.setDeviceMetricsOverride",
                    Map.of("width", width, "height", 768, "deviceScaleFactor", 1, "mobile", false));
            driver.executeAsyncScript(
                    "requestAnimationFrame(() => requestAnimationFrame(() => requestAnimationFrame(arguments[0])))");
            fitsItsWidth();
            save(name + "-" + width + ".png", "Page.captureScreenshot", Map.of("captureBeyondViewport", true));
        }
        String pdf = new String(save(name + ".pdf", "Page.printToPDF", Map.of()), ISO_8859_1);
        return Pattern.compile("/Type /Page\\b").matcher(pdf).results().count();
    }

    private byte[] save(String file, String command, Map<String, Object> parameters) throws IOException {
        byte[] bytes = Base64.getDecoder()
                .decode((String) driver.executeCdpCommand(command, parameters).get("data"));
        Path pictures = Files.createDirectories(Program.ROOT.resolve("integration-tests/target/screenshots"));
        Files.write(pictures.resolve(file), bytes);
        return bytes;
    }

    /** Since the last call: exceptions, failed requests and breaches of the security policy. */
    List<String> errors() {
        return driver.manage().logs().get("browser").getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    /** The addresses asked for since the last call, apart from those within the page. */
    List<String> requests() {
        List<String> urls = new ArrayList<>();
        for (LogEntry entry : driver.manage().logs().get("performance")) {
            JsonNode message = Api.parse(entry.getMessage()).get("message");
            String url = message.at("/params/request/url").asText();
            if (message.get("method").asText().equals("Network.requestWillBeSent") && !url.matches("(data|blob):.*")) {
                urls.add(url);
            }
        }
        return urls;
    }

    public void until(ThrowingRunnable assertion) {
        Program.eventually()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .atMost(Duration.ofSeconds(Long.getLong("loomap.browser.seconds", 180)))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(assertion);
    }

    @Override
    public void close() {
        driver.quit();
    }

    private void press(WebElement element) {
        assertThat(element.isEnabled()).as("enabled").isTrue();
        element.click();
    }

    private List<Path> saved(String ending) throws IOException {
        try (Stream<Path> files = Files.list(downloads)) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }

    private static File program(String... names) {
        String given = System.getProperty("loomap." + names[0]);
        Stream<File> candidates = given != null
                ? Stream.of(new File(given))
                : Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                        .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)));
        Optional<File> found = candidates.filter(File::canExecute).findFirst();
        Tools.require(
                found.isPresent(),
                "The browser tests need " + names[0] + ": install it, or give -Dloomap." + names[0] + "=PATH.");
        return found.orElseThrow();
    }
}
