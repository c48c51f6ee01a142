package ifc

import (
	"bufio"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"psetls/internal/ifc/step"
)

var (
	modelMB     = flag.Int("model-mb", 500, "the size of BenchmarkOpen's model, in megabytes")
	modelFacets = flag.Int("model-facets", 24, "the triangles of each wall in it; the default leaves about 30 % of the bytes to objects and properties")
	modelPath   = flag.String("model-path", "", "where to write that model, so that it stays")
)

// A generator writes walls, each with a faceted shape, two sets and its quantities.
type generator struct {
	*bufio.Writer
	random   *rand.Rand
	lastID   int
	written  int
	geometry int // the bytes of it
}

func (g *generator) add(format string, args ...any) string {
	g.lastID++
	n, _ := fmt.Fprintf(g, "#%d=%s;\n", g.lastID, fmt.Sprintf(format, args...))
	g.written += n
	return fmt.Sprint("#", g.lastID)
}

func (g *generator) root() string {
	var uuid [16]byte
	for i := range uuid {
		uuid[i] = byte(g.random.Uint32())
	}
	return "'" + globalIDOf(uuid) + "',$"
}

func (g *generator) number() step.Literal { return step.RealOf(float64(g.random.IntN(1e10)) / 1e6) }

func (g *generator) shape(facets int) string {
	before := g.written
	defer func() { g.geometry += g.written - before }()
	point := func() string { return g.add("IFCCARTESIANPOINT((%s,%s,%s))", g.number(), g.number(), g.number()) }
	var faces []string
	a, b := point(), point()
	for range facets {
		c := point()
		loop := g.add("IFCPOLYLOOP((%s,%s,%s))", a, b, c)
		faces = append(faces, g.add("IFCFACE((%s))", g.add("IFCFACEOUTERBOUND(%s,.T.)", loop)))
		a, b = b, c
	}
	solid := g.add("IFCFACETEDBREP(%s)", g.add("IFCCLOSEDSHELL((%s))", strings.Join(faces, ",")))
	return g.add("IFCPRODUCTDEFINITIONSHAPE($,$,(%s))", g.add("IFCSHAPEREPRESENTATION($,'Body','Brep',(%s))", solid))
}

func (g *generator) wall(facets int) {
	wall := g.add("IFCWALL(%s,'Basic Wall:%d',$,$,$,%s,'%[2]d',.SOLIDWALL.)", g.root(), g.lastID, g.shape(facets))
	attach := func(set string, members ...string) {
		g.add("IFCRELDEFINESBYPROPERTIES(%s,$,$,(%s),%s)", g.root(), wall, g.add(set, g.root(), strings.Join(members, ",")))
	}
	single := func(name string, value any) string { return g.add("IFCPROPERTYSINGLEVALUE('%s',$,%s,$)", name, value) }
	quantity := func(kind, name string) string { return g.add("IFCQUANTITY%s('%s',$,$,%s,$)", kind, name, g.number()) }
	attach("IFCPROPERTYSET(%s,'Pset_WallCommon',$,(%s))",
		single("FireRating", "IFCLABEL('REI90')"), single("IsExternal", "IFCBOOLEAN(.T.)"), single("LoadBearing", "IFCBOOLEAN(.F.)"),
		single("ThermalTransmittance", step.TypedOf("IfcThermalTransmittanceMeasure", g.number())),
		g.add("IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('NEW')),$)"))
	attach("IFCPROPERTYSET(%s,'Acme_Wall',$,(%s))",
		single(`Oberfl\X2\00E4\X0\che`, `IFCTEXT('Wei\X2\00DF\X0\putz')`), single("Phase", "IFCINTEGER(2)"),
		single("Base Offset", step.TypedOf("IfcLengthMeasure", g.number())), single("Level", "IFCLABEL('Level 2')"))
	attach("IFCELEMENTQUANTITY(%s,'Qto_WallBaseQuantities',$,$,(%s))",
		quantity("LENGTH", "Length"), quantity("LENGTH", "Height"), quantity("AREA", "NetSideArea"), quantity("VOLUME", "NetVolume"))
}

// generate writes a model of about size bytes and returns its path.
func generate(t testing.TB, size, facets int) string {
	path := cmp.Or(*modelPath, filepath.Join(t.TempDir(), "generated.ifc"))
	file, err := os.Create(path)
	must(t, err)
	g := generator{Writer: bufio.NewWriter(file), random: rand.New(rand.NewPCG(1, 2))}
	head, tail, _ := strings.Cut(document("IFC4", "|"), "|")
	fmt.Fprint(g, head)
	g.add("IFCPROJECT(%s,'Generated',$,$,$,$,$,%s)", g.root(), g.add("IFCUNITASSIGNMENT((%s))", g.add("IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)")))
	for g.written < size {
		g.wall(facets)
	}
	fmt.Fprint(g, tail)
	must(t, errors.Join(g.Flush(), file.Close()))
	t.Logf("%d MB, %d entities, %d %% geometry", g.written/1e6, g.lastID, 100*int64(g.geometry)/int64(g.written))
	return path
}

// BenchmarkOpen also reports, on Linux, the process's peak memory as a multiple of the
// file's size. That figure is of one model only with -benchtime 1x.
func BenchmarkOpen(b *testing.B) {
	size := *modelMB * 1e6
	path := generate(b, size, *modelFacets)
	b.SetBytes(int64(size))
	b.ReportAllocs()
	for b.Loop() {
		m, err := Open(b.Context(), path, Options{})
		must(b, err)
		if len(m.Oddities) > 0 || len(m.Sets) != 3*(len(m.Objects)-1) {
			b.Fatalf("read %d sets of %d objects, with %v", len(m.Sets), len(m.Objects), m.Oddities)
		}
	}
	status, _ := os.ReadFile("/proc/self/status")
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes float64
	if _, err := fmt.Sscan(peak, &kibibytes); err == nil {
		b.ReportMetric(kibibytes*1024/1e6, "peak-MB")
		b.ReportMetric(kibibytes*1024/float64(size), "peak/size")
	}
}
