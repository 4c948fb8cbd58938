package server

import (
	"context"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strconv"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/ratespec/ratespec/cmd/internal/report"
	"github.com/ratespec/ratespec/cmd/internal/testenv"
	"github.com/ratespec/ratespec/interpreter"
)

// TestInChromium shares one browser, which is slow to start, among its parts.
func TestInChromium(t *testing.T) {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testenv.Chromium(t)), chromedp.Flag("disable-component-update", true),
		chromedp.WindowSize(1400, 900), chromedp.WSURLReadTimeout(patience))
	allocator, release := chromedp.NewExecAllocator(t.Context(), options...)
	defer release()
	browser, quit := chromedp.NewContext(allocator)
	defer quit()
	if err := chromedp.Do(browser); err != nil {
		t.Fatal(err)
	}
	c := chromium{browser}
	t.Run("click and walk", c.clickAndWalk)
	t.Run("edit", c.editAndReset)
	t.Run("keyboard", c.useKeyboard)
	t.Run("two tabs", c.openTwoTabs)
	t.Run("save", c.saveFiles)
	t.Run("markup", c.showMarkup)
	t.Run("print", c.printReport)
}

type chromium struct{ browser context.Context }

const patience = time.Minute

type browserTab struct {
	*site
	context context.Context
	url     string
}

func (c chromium) openSite(t *testing.T, fixture string, start interpreter.Overrides) *browserTab {
	t.Helper()
	s := newSite(t, fixture, start)
	return s.open(c.browser, s.serve(s))
}

func (s *site) serve(handler http.Handler) string {
	listening := httptest.NewServer(handler)
	s.t.Cleanup(listening.Close)
	return listening.URL
}

func (s *site) open(browser context.Context, url string) *browserTab {
	s.t.Helper()
	opened, closeTab := chromedp.NewContext(browser)
	s.t.Cleanup(closeTab)
	limited, cancel := context.WithTimeout(opened, 2*patience)
	s.t.Cleanup(cancel)
	tab := &browserTab{s, limited, url}
	tab.do(chromedp.Navigate(url))
	return tab
}

func (b *browserTab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	b.must(chromedp.Do(b.context, steps...))
}

func (b *browserTab) click(selector string) {
	b.t.Helper()
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

// press sends each letter with its key, as a keyboard does. chromedp.KeyEvent sends it
// apart, and so types it even where the page has used the key.
func (b *browserTab) press(keys string, options ...chromedp.KeyOption) {
	b.t.Helper()
	for _, key := range keys {
		events := kb.Encode(key)
		down, up := events[0], events[len(events)-1]
		down.Text = events[1].Text
		for _, event := range []*input.DispatchKeyEventParams{down, up} {
			for _, option := range options {
				option(event)
			}
			_, err := chromedp.Call(b.context, input.DispatchKeyEvent, *event)
			b.must(err)
		}
	}
}

// await waits until the page is at rest and an expression gives some text.
func (b *browserTab) await(expression, want string) {
	b.t.Helper()
	var got string
	var err error
	for start := time.Now(); time.Since(start) < patience/3; time.Sleep(15 * time.Millisecond) {
		if got, err = chromedp.Run(b.context, chromedp.Evaluate[string](`document.body.ariaBusy === "true" ? "(busy)" : String(`+expression+`)`)); err == nil && got == want {
			return
		}
	}
	b.t.Fatalf("%s is %q (%v), want %q", expression, got, err, want)
}

// shows waits for the texts of all that a selector finds, joined by |.
func (b *browserTab) shows(selector, want string) {
	b.t.Helper()
	b.await(`[...document.querySelectorAll(`+strconv.Quote(selector)+`)].map(e => e.innerText.trim().replace(/\s+/g, " ")).join("|")`, want)
}

func (b *browserTab) focused(address string) {
	b.t.Helper()
	b.await("document.activeElement.dataset.cell", address)
}

// set types over a figure at once, without waiting for the editor.
func (b *browserTab) set(address, value string) {
	b.t.Helper()
	b.click(figure(address))
	b.press(value + kb.Enter)
}

func figure(address string) string { return `.figures [data-cell="` + address + `"]` }

const headline = "#watch .value"

func (c chromium) clickAndWalk(t *testing.T) {
	tab := c.openSite(t, "small", interpreter.Overrides{})
	tab.click(figure("A1.ratio[2020]"))
	tab.shows(".working", "losses / premium|150 / 200 = 0.75, rounded to 3 places: 0.75")
	tab.shows(".filed", "Filed as 0.751: hidden digits")
	tab.shows(".figures .feeds", "200|150")
	tab.click(`#sources [data-go="A1.losses[2020]"]`)
	tab.shows("#explanation h2", "A1 (2) Losses: 2020")
	tab.click("#sources [data-go]")
	tab.shows("#explanation .place", "experience.csv:3")
	tab.click(`[data-do="back"]`)
	tab.shows("#explanation h2", "A1 (2) Losses: 2020")
	tab.click(`#users [data-go="A1.losses.total"]`)
	tab.shows(".figures .current", "210")
	tab.click(`[data-do="pin"]`)
	tab.shows(headline, "+5.0%|210")
}

func (c chromium) editAndReset(t *testing.T) {
	tab := c.openSite(t, "small", interpreter.Overrides{})
	tab.set("experience.losses[2019]", "90")
	tab.shows("#exhibit-A1 .moved", "90 60|0.900 0.600|240 210|0.800 0.700|+20.0% +5.0%")
	tab.set("A1.trend", "1.4")
	tab.shows(headline, "+60.0% +5.0%")
	tab.set("target", "80%")
	tab.shows(headline, "+40.0% +5.0%")
	tab.await(`document.querySelector("#watch").getBoundingClientRect().top < 30 && scrollY > 0`, "true")

	tab.shows(figure("cap"), "–")
	tab.set("target", "0")
	tab.await(`document.querySelector("#problem").textContent.includes("zero in A1.change")`, "true")
	tab.shows(headline, "+40.0% +5.0%")

	// The clipboard and the download are caught at the browser's door.
	tab.await(`(navigator.clipboard.writeText = async text => window.copied = text,
		HTMLAnchorElement.prototype.click = function () { window.named = this.download },
		URL.createObjectURL = blob => blob.text().then(text => window.downloaded = text), "ready")`, "ready")
	tab.click(`[data-do="download"]`)
	tab.await(`window.named + ": " + window.downloaded`, "filing [2020].xlsx: workbook of +40.0%")
	tab.click(`[data-do="copy"]`)
	const block = `scenario "what_if_2" {
  set = {
    "experience.losses[2019]" = 90
    "A1.trend"                = 1.4
    "target"                  = 0.8
  }
}
`
	tab.await("window.copied", block)
	tab.click(`[data-do="reset"]`)
	tab.shows(".moved", "")
	tab.save("pasted.hcl", block)
	tab.click(`[data-scenario="what_if_2"]`)
	tab.shows(headline, "+40.0% +5.0%")
}

func (c chromium) useKeyboard(t *testing.T) {
	tab := c.openSite(t, "small", interpreter.Overrides{})
	tab.press(kb.Tab + kb.Enter + kb.Tab)
	tab.focused("A1.change")
	tab.press("/loss ratio A1" + kb.Enter)
	tab.shows("#explanation h2", "A1 (3) Loss Ratio: 2019")
	tab.press(kb.Escape + kb.ArrowDown + kb.ArrowLeft)
	tab.focused("A1.losses[2020]")
	tab.press(kb.Enter)
	tab.await("document.activeElement.id", "explanation")
	tab.press(kb.ArrowDown + kb.Enter)
	tab.shows("#explanation h2", "experience, losses: 2020")
	tab.press(kb.Backspace)
	tab.shows("#explanation h2", "A1 (2) Losses: 2020")
	tab.press(kb.Escape + kb.F2)
	tab.await("document.activeElement.value", "150")
	tab.press(kb.Enter)
	tab.focused("A1.losses[2020]")
	tab.shows("#changes li", "")
	tab.press("360" + kb.Enter)
	tab.shows(headline, "+110.0% +5.0%")
	tab.focused("A1.losses[2020]")
	tab.press(kb.Delete)
	tab.shows(headline, "+5.0%")
	tab.press("z", chromedp.KeyModifiers(kb.ModifierCtrl))
	tab.shows(headline, "+110.0% +5.0%")
}

func (c chromium) openTwoTabs(t *testing.T) {
	first := c.openSite(t, "small", interpreter.Overrides{Set: []interpreter.Setting{{Address: "input.target", Value: "35%"}}})
	first.shows(headline, "+110.0% +5.0%")
	first.set("target", "50%")
	first.shows("#changes li .value", "50% 70%")
	second := first.open(c.browser, first.url)
	second.shows(headline, "+110.0% +5.0%")
	second.click(`[data-do="reset"]`)
	second.shows(headline, "+5.0%")
	first.do(chromedp.Reload())
	first.shows(headline, "+47.0% +5.0%")
}

func (c chromium) saveFiles(t *testing.T) {
	tab := c.openSite(t, "small", interpreter.Overrides{})
	tab.set("experience.losses[2019]", "90")
	tab.shows(headline, "+20.0% +5.0%")
	tab.edit("filing.hcl", "value  = 1.05", "value  = 1.4")
	tab.shows(headline, "+60.0% +40.0%")
	tab.focused("experience.losses[2019]")

	tab.edit("filing.hcl", "losses / premium", "loses / premium")
	tab.await(`/filing.hcl:\d+.*loses/.test(document.querySelector("#faults").innerText)`, "true")
	tab.shows(headline, "+60.0% +40.0%")
	tab.edit("filing.hcl", "loses", "losses")
	tab.shows("#faults", "")

	tab.edit("filing.hcl", "[2019]", "[2020]")
	tab.edit("experience.csv", "2019", "2018")
	tab.await(`document.querySelector("#faults").innerText.includes("no longer fit")`, "true")
	tab.shows(headline, "+40.0%")
	tab.click(`#changes [data-do="remove"]`)
	tab.shows("#faults", "")
}

func (c chromium) showMarkup(t *testing.T) {
	tab := c.openSite(t, "markup", interpreter.Overrides{})
	tab.click(".figures [data-cell]")
	tab.press("7" + kb.Enter)
	tab.shows("#changes .badge", "1")
	tab.click(figure("words"))
	tab.press(kb.F2 + "<img src=y>" + kb.Enter)
	tab.shows(figure("page.text"), `<img src=y> "'></style></title><img src=x onerror=alert(1)>`)
	tab.await(`document.querySelectorAll("img, [onerror]").length`, "0")
}

func (c chromium) printReport(t *testing.T) {
	s := newSite(t, "wide", interpreter.Overrides{})
	f := &filing{dir: s.dir}
	s.must(f.open(nil))
	tab := s.open(c.browser, s.serve(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		_ = report.Write(w, f.edition.saved, f.edition.saved.Program.Exhibits)
	})))
	pdf, err := chromedp.Run(tab.context, chromedp.PrintToPDF(chromedp.PDFPreferCSSPageSize()))
	s.must(err)
	var pages string
	for _, size := range regexp.MustCompile(`/MediaBox \[0 0 (\d+)`).FindAllSubmatch(pdf, -1) {
		pages += map[string]string{"612": "upright ", "792": "sideways "}[string(size[1])]
	}
	if want := "upright upright sideways upright "; pages != want {
		t.Errorf("the summary, two exhibits and the tie-out print as: %s", pages)
	}
	// Even a browser that cannot turn the page, with A4's 678 pixels, cuts nothing off.
	tab.do(chromedp.EmulateViewport(678, 900))
	_, err = chromedp.Call(tab.context, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	s.must(err)
	tab.await(`[...document.querySelectorAll("td")].filter(cell => cell.getBoundingClientRect().right > 679).length`, "0")
}
