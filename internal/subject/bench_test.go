package subject

import "testing"

func BenchmarkLoadPaper(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		if _, err := loadPaperAnew(); err != nil {
			b.Fatal(err)
		}
	}
}
