import type { FormValues } from '@/lib/form';
import { NumberField, TextField } from '@/ui/Fields';

export const gisOptionsOf = (values: FormValues) => ({
  crs: values.text('crs'),
  snapMetres: values.number('snapMetres'),
  source: values.text('source'),
  feeders: values
    .text('feeders')
    ?.split(',')
    .map((name) => name.trim())
    .filter(Boolean),
});

/** The options for a GIS's files. Only the coordinate system applies to other networks too. */
export function GisFields({ files }: { files: File[] }) {
  return (
    <>
      <TextField label="Coordinate system" name="crs" placeholder="As in the files, or EPSG:31982" />
      {files.some((file) => /\.(shp|gpkg|gdbtable|geojson|json|zip)$/i.test(file.name)) && (
        <>
          <TextField label="Only these feeders or substations" name="feeders" placeholder="All" />
          <NumberField label="Join line ends within (m)" name="snapMetres" placeholder="0.5" />
          <TextField label="Source at x,y" name="source" placeholder="From a layer" />
        </>
      )}
    </>
  );
}
