package methodtest

import (
	"fmt"
	"testing"
)

// rateChanges declares one table of changes, by the dimension of that name.
func rateChanges(name, dim string, changes map[string]float64, dates ...string) string {
	keys, values := "", ""
	for _, date := range dates {
		keys += fmt.Sprintf("%q, ", date)
		values += fmt.Sprintf("%q = %v, ", date, changes[date])
	}
	return fmt.Sprintf("dimension %q {\ntype = \"date\"\nkeys = [%s]\n}\ninput %q {\nover = [%[1]q]\nvalue = { %[4]s }\n}\n", dim, keys, name, values)
}

// simulatedLevel writes a policy every day of a 360-day calendar, earns it day by day,
// and returns the average level of the premium that falls in the period.
func simulatedLevel(t *testing.T, written, laws map[string]float64, start string, days, term int, policyYear bool) float64 {
	t.Helper()
	dayOf := func(date string) int {
		return int(parsed(t, date[:4])*360 + parsed(t, date[5:7])*30 + parsed(t, date[8:]))
	}
	levels := func(changes map[string]float64) map[int]float64 {
		byDay := map[int]float64{}
		for day := -term; day <= days+term; day++ {
			byDay[day] = 1
			for date, change := range changes {
				if dayOf(date)-dayOf(start) <= day {
					byDay[day] *= 1 + change
				}
			}
		}
		return byDay
	}
	asWritten, inForce := levels(written), levels(laws)
	var premium, exposure float64
	for issued := -term; issued < days; issued++ {
		for age := range term + 1 {
			weight := 1.0
			if age == 0 || age == term { // written and expiring at noon
				weight = 0.5
			}
			if day := issued + age; policyYear && issued >= 0 || !policyYear && day >= 0 && day < days {
				premium += weight * asWritten[issued] * inForce[day]
				exposure += weight
			}
		}
	}
	return premium / exposure
}

func TestOnLevelAgreesWithASimulatedBook(t *testing.T) {
	written := map[string]float64{"2022-11-20": 0.08, "2023-09-07": -0.04, "2024-02-29": 0.12, "2025-03-01": 0.03}
	laws := map[string]float64{"2023-09-07": 0.05, "2024-05-16": -0.10}
	blocks := `dimension "year" { keys = [2024] }` + "\n" +
		rateChanges("written", "effective", written, "2022-11-20", "2023-09-07", "2024-02-29", "2025-03-01") +
		rateChanges("laws", "law_date", laws, "2023-09-07", "2024-05-16") + `
dimension "term" { keys = [1, 6, 12, 36] }
dimension "basis" { keys = ["calendar", "policy"] }
`
	for start, period := range map[string]struct {
		args string
		days int
	}{
		"2024-01-01": {"", 360},
		"2023-07-01": {`last_month = "6"`, 360},
		"2024-04-01": {`start = "make_date(year, 4, 1)", months = "3"`, 90},
	} {
		args := `changes = "written", term = "term", policy_year = "basis == 'policy'"` + "\n" + period.args
		result := applied(t, "on_level_with_law", args+"\n"+`law_changes = "laws"`, blocks+exhibitOf("plain", "on_level", args))
		for _, term := range []int{1, 6, 12, 36} {
			for basis, policyYear := range map[string]bool{"calendar": false, "policy": true} {
				cell := fmt.Sprintf("average[year=2024,term=%d,basis=%s]", term, basis)
				near(t, result, "plain."+cell, simulatedLevel(t, written, nil, start, period.days, 30*term, policyYear), 1e-10)
				near(t, result, "x."+cell, simulatedLevel(t, written, laws, start, period.days, 30*term, policyYear), 1e-10)
			}
		}
	}
}

func TestLeapYearsDoNotShiftOnLevelFactors(t *testing.T) {
	// The months that are left of the year. With annual terms the share at the new level is half the square of that part of it.
	for day, left := range map[string]float64{"02-28": 10.1, "03-01": 10, "07-01": 6} {
		for _, year := range []int{2023, 2024} {
			date := fmt.Sprintf("%d-%s", year, day)
			result := applied(t, "on_level", `changes = "changes"`,
				fmt.Sprintf("dimension \"year\" { keys = [%d] }\n", year)+rateChanges("changes", "effective", map[string]float64{date: 0.1}, date))
			expect(t, result, map[string]float64{fmt.Sprintf("x.factor[%d]", year): 1.1 / (1 + 0.1*left*left/144/2)})
		}
	}
}

func TestOnLevelQuestionsAChangeThatIsNoFraction(t *testing.T) {
	for change, warning := range map[float64]bool{-5: false, 1.05: true} {
		result := applied(t, "on_level", `changes = "changes"`,
			"dimension \"year\" { keys = [2024] }\n"+rateChanges("changes", "effective", map[string]float64{"2024-07-01": change}, "2024-07-01"))
		if len(failedChecks(result, warning)) != 1 {
			t.Errorf("a change of %v gave %v", change, result.Findings())
		}
	}
}
