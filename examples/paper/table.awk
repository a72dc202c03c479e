# Makes Table I from lines of "class,model,strategy,works,positive".
# A method handles a model if one of its strategies does. Psi-ROQJ includes W-ROQJ and R-ROQJ.
BEGIN {
    columns = split("MCWF W-ROQJ R-ROQJ Psi-ROQJ NMQJ", method, " ")
    split("mcwf w-roqj r-roqj w-roqj|r-roqj|fixed-basis|steered nmqj", strategies, " ")
}

{
    if (!($1 in size)) class[++classes] = $1
    if (!($2 in seen)) member[$1, ++size[$1]] = seen[$2] = $2
    for (k = 1; k <= columns; k++) {
        if ($4 == "true" && $3 ~ "^(" strategies[k] ")$") {
            if (!works[$2, k]++) count[$1, k]++
            if ($5 != "true") reversed[k] = 1
        }
    }
}

function line(title, cells,    k, text) {
    text = sprintf("%-28s", title)
    for (k = 1; k <= columns; k++) text = text sprintf("%-11s", cells[k])
    sub(/ +$/, "", text)
    print text
}

END {
    line("", method)
    for (c = 1; c <= classes; c++) {
        name = class[c]
        for (k = 1; k <= columns; k++) cell[k] = count[name, k] == size[name] ? "YES" : count[name, k] ? "SOMETIMES" : "NO"
        line(name, cell)
        for (m = 1; m <= size[name]; m++) {
            for (k = 1; k <= columns; k++) cell[k] = works[member[name, m], k] ? "yes" : "no"
            line("  " member[name, m], cell)
        }
    }
    for (k = 1; k <= columns; k++) cell[k] = reversed[k] ? "NO" : "YES"
    line("Independent trajectories", cell)
}
