package report

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// tab is a page in headless Chromium.
type tab struct {
	*testing.T
	ctx      context.Context
	requests atomic.Int32 // for anything but the page and the data within it
}

func newTab(t *testing.T) *tab {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(need(t, "chromium", "chromium-browser", "google-chrome")), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("hide-scrollbars", true), chromedp.Flag("disable-lcd-text", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, stop := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	b := &tab{T: t, ctx: ctx}
	b.check(chromedp.Listen(ctx, func(event any) {
		if sent, ok := event.(*network.EventRequestWillBeSent); ok && !strings.HasPrefix(sent.Request.URL, "data:") && !strings.HasSuffix(sent.Request.URL, "r.html") {
			b.requests.Add(1)
		}
	}))
	return b
}

func (b *tab) check(err error) {
	b.Helper()
	if err != nil {
		b.Fatal(err)
	}
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	b.check(chromedp.Do(b.ctx, steps...))
}

func (b *tab) open(path string) {
	b.do(chromedp.EmulateViewport(1200, 800), chromedp.Navigate("file://"+path))
	b.expect(`document.fonts.ready.then(() => document.fonts.check("1em ReportMath"))`, "true")
}

func (b *tab) value(expression string) string {
	b.Helper()
	got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string](`(async () => {
		const all = (selector) => [...document.querySelectorAll(selector)];
		return String(await (`+expression+`));
	})()`, chromedp.EvalAwaitPromise))
	b.check(err)
	return got
}

func (b *tab) expect(expression, want string) {
	b.Helper()
	if got := b.value(expression); got != want {
		b.Errorf("%s\n got %.500s\nwant %s", expression, got, want)
	}
}

// click works with scripts off, unlike chromedp.Click.
func (b *tab) click(selector string) {
	b.Helper()
	var x, y float64
	_, err := fmt.Sscan(b.value(`all('`+selector+`').map(e => {
		e.scrollIntoView({block: "center"});
		const box = e.getBoundingClientRect();
		return (box.x + box.width/2) + " " + (box.y + box.height/2);
	})`), &x, &y)
	b.check(err)
	b.do(chromedp.MouseClickXY(x, y))
}

const (
	shownEntries = `all("#statements article").filter(e => e.checkVisibility()).map(e => e.dataset.id)`
	brokenLinks  = `all("a").map(a => a.getAttribute("href")).filter(href => !document.getElementById(decodeURIComponent(href.slice(1))))`
	sticksOut    = `document.documentElement.scrollWidth > document.documentElement.clientWidth`
)

func TestThePageOfThePaper(t *testing.T) {
	b := newTab(t)
	r := wholePaper(t)
	path := r.write(t, "r.html")
	if size := len(read(t, path)); size >= 3e6 {
		t.Errorf("the page has %d bytes", size)
	}
	b.open(path)
	if *update {
		shot, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
		b.check(err)
		b.check(savePicture("../../docs/report.png", shot))
	}
	b.expect(`all("#statements article").length`, fmt.Sprint(len(r.certificate.Results)))
	b.expect(`all("#by-verdict td").reduce((sum, td) => sum + +td.textContent, 0)`, fmt.Sprint(len(r.certificate.Results)))
	b.expect(`all(".answer, table, .faults li:first-child").map(e => e.getBoundingClientRect().bottom < innerHeight)`, "true,true,true,true")
	b.expect(`document.body.innerText.includes("The journal’s text and numbering may differ.")`, "true")
	b.expect(`[...document.fonts].map(font => font.status)`, "loaded,loaded,loaded,loaded")
	b.expect(brokenLinks, "")
	b.expect(`all("[id]").length - new Set(all("[id]").map(e => e.id)).size`, "0")
	b.expect(`all(".graph a").length`, "135")
	b.expect(`all(".plot").length`, "3")
	b.expect(`all("#errata article:has(.margin .misprint):not(:has(.printed):has(.corrected .mark))").map(e => e.id)`, "")

	const scrolling = `all(".formula").filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.closest("[id]").id)`
	b.expect(scrolling, "")
	b.do(chromedp.EmulateViewport(360, 740))
	b.expect(sticksOut, "false")

	// An A4 page between the margins of the style sheet.
	b.do(chromedp.EmulateViewport(688, 1000))
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"})
	b.check(err)
	b.expect(scrolling, "")
	b.expect(sticksOut, "false")
	if b.requests.Load() > 0 {
		t.Error("the page fetches something")
	}
}

// savePicture keeps the commonest colours of a screenshot, which makes it small.
func savePicture(path string, shot []byte) error {
	full, err := png.Decode(bytes.NewReader(shot))
	if err != nil {
		return err
	}
	var colours color.Palette
	counts, bounds := map[color.Color]int{}, full.Bounds()
	for k := range bounds.Dx() * bounds.Dy() {
		c := full.At(k%bounds.Dx(), k/bounds.Dx())
		if counts[c]++; counts[c] == 1 {
			colours = append(colours, c)
		}
	}
	slices.SortStableFunc(colours, func(x, y color.Color) int { return counts[y] - counts[x] })
	small := image.NewPaletted(bounds, colours[:min(256, len(colours))])
	draw.Draw(small, bounds, full, image.Point{}, draw.Src)
	return replace(path, func(w io.Writer) error { return png.Encode(w, small) })
}

func TestFilterAndSearchFromTheKeyboard(t *testing.T) {
	b := newTab(t)
	b.open(must(t, sampleRun).write(t, "r.html"))
	b.expect(shownEntries, "1,2,3,4,5,6,7,8,9")
	b.expect(`document.getElementById("eq-3").innerText.includes("deliberate slips were caught")`, "true")
	b.do(chromedp.Focus(chromedp.CSS("[value=all]")), chromedp.KeyEvent(kb.ArrowRight+kb.ArrowRight))
	b.expect(shownEntries, "1,2")
	b.do(chromedp.KeyEvent(kb.Tab + "TRIANGLE"))
	b.expect(shownEntries, "2")

	// A link to a hidden entry lifts the filter.
	b.do(chromedp.Focus(chromedp.CSS(`#eq-2 dl a[href="#eq-3"]`)), chromedp.KeyEvent(kb.Enter))
	b.expect(`all(":target").map(e => e.id + " " + e.checkVisibility())`, "eq-3 true")
	b.do(chromedp.Focus(chromedp.CSS("#search")), chromedp.KeyEvent("(6)"))
	b.expect(shownEntries, "6")
	b.expect(`document.getElementById("found").value`, "1 of 9")
}

func TestWithScriptsOff(t *testing.T) {
	b := newTab(t)
	_, err := chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	b.check(err)
	r := must(t, sampleRun)
	b.do(chromedp.Navigate("file://" + r.write(t, "r.html")))
	b.expect(`document.getElementById("search").hidden`, "true")
	b.click(`.graph a[href="#eq-7"] rect`)
	b.expect(`location.hash`, "#eq-7")
	b.click(`nav a[href="#statements"]`)
	for _, row := range verdicts {
		var want []string
		for _, result := range r.certificate.Results {
			if string(result.Verdict) == row.Name {
				want = append(want, result.ID)
			}
		}
		if want == nil {
			continue
		}
		b.click("[value=" + row.Name + "]")
		b.expect(shownEntries, strings.Join(want, ","))
	}
}

func TestHostileTextStaysTextInThePage(t *testing.T) {
	b := newTab(t)
	b.open(must(t, hostileRun).write(t, "r.html"))
	b.expect(`[all("script").length, all("img, [onerror], [onmouseover]").length]`, "1,0")
	for k, s := range hostile {
		b.expect(fmt.Sprintf(`all("#eq-%c_x_ h4")[0].textContent`, 'a'+k), printable(strings.Join(strings.Fields(s), " ")))
	}
	b.expect(brokenLinks, "")
	b.expect(sticksOut, "false")
}
