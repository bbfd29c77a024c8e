using System.Text;
using System.Text.RegularExpressions;

namespace GridPlan.Formats.Words;

/// <summary>
/// Turns what planners write into one English word for each idea, so that a column's names are declared once for all languages.
/// English, Portuguese and Spanish are covered; a few German, French and Italian words keep such columns from passing unnoticed.
/// </summary>
internal static partial class Glossary
{
    /// <summary>A longer text is a sentence, and names nothing.</summary>
    public const int MostWords = 14;

    private const string Accented = "áàâãäéèêëíìîïóòôõöúùûüçñºª°";
    private const string Plain = "aaaaaeeeeiiiiooooouuuucnoao";

    // The first word of a row stands for the others. Plurals in -s and -es need no entry.
    private const string Synonyms = """
        id identifier identification identificador identificacao identificacion code cod codigo tag key clave ref reference label
        number num nr nro numero
        count qty quantity qtd qtde quantidade cantidad cant anzahl
        name nome nombre denominacao denominacion
        description desc descricao descripcion
        note remark comment obs observacao observacoes observacion nota comentario legend legenda leyenda footnote
        bus busbar node barra barramento nodo nudo junction vertex
        point ponto punto
        line linha linea branch ramo rama edge
        section segment span trecho tramo segmento secao secoes seccion vao vano sec sect
        cable cabo conductor condutor wire
        feeder alimentador circuit circuito
        transformer trafo transformador xfmr
        from start begin origin origem origen inicio inicial desde sending send upstream montante parent pai padre fr frm envio emisor
        to para end destination destino dest fim fin final hasta hacia receiving receive downstream jusante child filho hijo receptor
        source fonte fuente slack swing supply infeed suprimento
        substation subestacao subestacoes subestacion
        voltage tensao tensoes tension voltaje voltagem vn un vnom unom spannung tensione
        nominal nom rated base basic basica basico baseline background
        capacity capacidade capacidad cap
        rating
        ampacity ampacidade ampacidad
        current corrente corriente strom courant
        limit limite lim ceiling teto techo tope allowed allowable permitido permitida admissivel admisible permissible
        max maximum maximo maxima highest
        minimum minimo minima
        thermal termico termica
        load carga demand demanda dem charge carico
        generation generator gen geracao generacion solar
        loss perda perdida
        power potencia pot leistung puissance potenza
        active ativa ativo activa activo real
        reactive reativa reativo reactiva reactivo
        apparent aparente
        peak pico ponta punta
        average avg mean media medio promedio med
        installed instalada instalado
        connected conectado conectada served atendido supplied
        customer cust client cliente consumer consumidor consumidora usuario user uc abonado suscriptor kunde kunden utenti abonne
        class classe clase category categoria sector setor
        type tipo kind
        revenue receita faturamento facturacion ingreso income billing
        district distrito region regiao
        longitude lon lng
        latitude lat
        easting este leste
        northing norte
        coordinate coord coordenada
        length len comprimento compr comp extensao extension longitud largo distance distancia dist lange laenge longueur lunghezza
        resistance resistencia res widerstand
        reactance reatancia reactancia react
        impedance impedancia
        positive pos positiva
        sequence seq sequencia secuencia
        failure fail fault outage falha falla fallo averia avaria defeito falta ausfall ausfallrate panne defaillance guasto guasti
        interruption interrupt interrupcao interrupcoes interrupcion int
        interrupted interrompido interrumpido affected afetado afectado atingido
        rate taxa tasa tx frequency freq frequencia frecuencia indice index taux
        permanent permanente sustained sustentada
        temporary temporaria temporal transient transitoria momentary momentanea
        annual yearly anual anuais
        year yr ano annum anio anno
        repair reparo reparacao reparacion conserto reparatur reparation
        restoration restore restabelecimento restablecimiento reposicion
        switching sectionalizing sectionalising manobra maniobra chaveamento comutacao conmutacion
        switching isolation isolamento aislamiento seccionamento seccionamiento
        time tempo tiempo duration duracao duracion
        device dispositivo aparelho aparato switchgear
        protection protective protecao proteccion
        equipment equipamento equipo equip asset component componente
        normally normalmente normal norm
        open opened aberto aberta abierto abierta
        closed close fechado fechada cerrado cerrada
        tie interligacao interligacoes enlace interconexion socorro
        state status estado situacao situacion position posicao posicion
        service servico servicio operation operacao operacion
        factor fator
        pf fp fdp cosphi cosfi
        breaker cb disjuntor dj interruptor disyuntor brk bkr ocb vcb
        recloser religador religadora reconectador restaurador reconectadora autorecloser rec rl
        fuse fused fusivel fusiveis fusible cutout cortacircuito fu cf fus
        switch switched switchable
        chave llave sw
        disconnect disconnector isolator seccionadora seccionador secionadora faca cuchilla knife ds lbs abs desconectador
        sectionalizer sectionaliser seccionalizador seccionalizadora
        automatic auto automated automatica automatico automatizada automatizado remote remota remoto telecomandada telecomandado
        automatic telecontrolado telecontrolada telemandado motorised motorized motorizada motorizado scada rcs
        manual
        none nenhum nenhuma ninguno ninguna without sem sin nil
        overhead oh aereo aerea underground ug subterraneo subterranea
        cost custo costo coste kosten cout expense despesa gasto spend
        price preco precio tariff tarifa
        budget orcamento presupuesto verba funds funding
        available disponivel disponible
        investment investimento inversion
        corrective corretivo corretiva correctivo correctiva
        preventive preventative preventivo preventiva
        maintenance maint manutencao mantenimiento
        level nivel niveis
        multiplier multiplicador mult
        schedule cronograma calendario programacao
        action acao acoes accion measure medida project projeto proyecto
        energy energia
        value valor val
        market mercado potential potencial
        execution execucao execucoes ejecucion
        recovery recovered recuperacao recuperacion recuperada recuperado saving
        fixed fixo fixa fijo fija
        planned planejado planejada planificado planificada planeado
        goal target meta objetivo
        requires require required requirement prerequisite requer requiere requisito prerequisito depends dependency depende dependencia
        ratio razao razon proporcao proporcion
        discount desconto descuento interest juro interes
        horizon horizonte period periodo
        planning plan planejamento planificacion plano
        setting parameter param parametro configuracao configuracoes configuracion config ajuste
        assumption premissa premisa supuesto hipotese hipotesis
        damage dano
        curve curva
        unit unidade unidad unid unitario unitaria uom
        total totais tot subtotal subtotais sum soma suma somatorio summe gesamt totale σ
        overall grand geral general global system sistema
        data dado dato table tabela tabla list lista sheet
        per por each cada ao al
        """;

    private static readonly HashSet<string> Dropped =
    [
        "of",
        "the",
        "do",
        "da",
        "dos",
        "das",
        "del",
        "la",
        "el",
        "los",
        "las",
        "at",
        "is",
        "es",
        "for",
    ];

    private static readonly Dictionary<string, string> Meanings = ReadSynonyms();

    /// <summary>The words of a text, in order: lower case, without accents, each turned into the word that stands for it.</summary>
    public static List<string> Words(string text)
    {
        var words = new List<string>();
        foreach (var chunk in Chunks(UnitWords.SpellOutSigns(text)))
            Add(chunk, words);
        words.RemoveAll(Dropped.Contains);
        return words;
    }

    public static bool Knows(string word) => Meanings.ContainsKey(word) || UnitWords.Knows(word);

    /// <summary>Lower case and without accents.</summary>
    public static string Simplify(string text) => string.Create(text.Length, text, static (plain, source) =>
        {
            for (var i = 0; i < source.Length; i++)
            {
                var letter = char.ToLowerInvariant(source[i]);
                plain[i] = letter > 'z' && Accented.IndexOf(letter) is var at and >= 0 ? Plain[at] : letter;
            }
        });

    /// <summary>Runs of letters and runs of digits. The dots of <c>N.O.</c> and <c>p.u.</c> do not part them.</summary>
    private static IEnumerable<string> Chunks(string text)
    {
        var chunk = new StringBuilder();
        foreach (var letter in (text.Contains('.') ? Initials().Replace(text, match => match.Value.Replace(".", "") + " ") : text) + " ")
        {
            if (char.GetUnicodeCategory(letter) == System.Globalization.UnicodeCategory.NonSpacingMark)
                continue;
            var isPart = char.IsLetterOrDigit(letter) || letter == '°';
            if (chunk.Length > 0 && (!isPart || char.IsDigit(letter) != char.IsDigit(chunk[^1])))
            {
                yield return chunk.ToString();
                chunk.Clear();
            }

            if (isPart)
                chunk.Append(letter);
        }
    }

    private static void Add(string chunk, List<string> words)
    {
        var plain = Simplify(chunk);

        // Only the accent tells a Portuguese node from a number.
        if (chunk.ToLowerInvariant() is "nó" or "nós" || plain == "nos")
            words.Add("bus");
        else if (chunk is ['n' or 'N', 'º' or '°'])
            words.Add("number");
        else if (Meaning(plain) is { } meaning)
            words.Add(meaning);
        else if (SplitInTwo(plain) is { } halves)
            words.AddRange(halves);
        else if (CamelHump().Split(chunk) is { Length: > 1 } humps)
            Array.ForEach(humps, hump => Add(hump, words));
        else
            words.Add(plain);
    }

    private static string? Meaning(string word) =>
        Meanings.GetValueOrDefault(word)
        ?? (UnitWords.Knows(word) || Dropped.Contains(word) ? word : null)
        ?? (word is [_, _, _, .., 's'] or "ucs" ? Singular(word[..^1]) ?? (word[^2] == 'e' ? Singular(word[..^2]) : null) : null);

    private static string? Singular(string word) => Meanings.GetValueOrDefault(word) ?? (UnitWords.Knows(word) ? word : null);

    /// <summary>For <c>frombus</c>, <c>lengthm</c>, <c>pkw</c> and <c>kusd</c>.</summary>
    private static string[]? SplitInTwo(string word)
    {
        for (var at = 1; at < word.Length && word.Length is > 2 and < 24; at++)
        {
            var left =
                at == 1 && "fikmnpqrstvx".Contains(word[0]) ? word[..1]
                : at > 1 ? Meaning(word[..at])
                : null;
            if (left is not null && Meaning(word[at..]) is { } right && IsLikelyPair(word[..at], word[at..]))
                return [left, right];
        }

        return null;
    }

    // Short words occur by chance inside longer ones.
    private static bool IsLikelyPair(string left, string right) =>
        (left.Length, right.Length) switch
        {
            (1, _) => right is "bus" or "node" or "max" or "nom" or "load" or "cust" || (right.Length > 1 && UnitWords.IsSymbol(right)),
            (_, <= 2) => left.Length > 2 && (right is "id" or "no" or "to" || (left.Length > 3 && UnitWords.IsSymbol(right))),
            _ => left.Length > 2 || left is "to" or "id",
        };

    private static Dictionary<string, string> ReadSynonyms()
    {
        var meanings = new Dictionary<string, string>();
        foreach (var row in Synonyms.Split('\n'))
        {
            var words = row.Split(' ', StringSplitOptions.TrimEntries);
            foreach (var word in words)
                meanings[word] = words[0];
        }

        return meanings;
    }

    [GeneratedRegex(@"(?<![\p{L}/.])\p{L}(\.\p{L}(?!\p{L}))+\.?")]
    private static partial Regex Initials();

    [GeneratedRegex(@"(?<=\p{L}\p{Ll})(?=\p{Lu})")]
    private static partial Regex CamelHump();
}
