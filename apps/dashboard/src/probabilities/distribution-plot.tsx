import { scaleLinear } from 'd3-scale';
import { area, line } from 'd3-shape';
import type { ReactNode } from 'react';
import type { CurveFragment, DistributionFragment } from '../api/operations.generated.js';
import { formatRounded, withUnit } from '../ui/format.js';
import { useWidth } from '../ui/width.js';
import { type Region, regionText } from './region-text.js';

type Point = CurveFragment['nodes'][number];

const HEIGHT = 330;
const MARGIN = { top: 26, right: 20, bottom: 46, left: 64 };

interface Props {
  readonly distribution: DistributionFragment;
  readonly points: readonly Point[];
  readonly region?: Region | null;
}

export function DistributionPlot({ distribution: { name, unit, continuous }, points, region }: Props): ReactNode {
  const [ref, width] = useWidth();
  if (points.length === 0) return null;
  const [first, last] = [points[0].x, points.at(-1)!.x];
  const pitch = Math.max(1, (last - first) / Math.max(1, points.length - 1));
  const pad = continuous ? 0 : 0.6 * pitch;
  const [right, bottom] = [width - MARGIN.right, HEIGHT - MARGIN.bottom];
  const x = scaleLinear([first - pad, last + pad], [MARGIN.left, right]);
  const y = scaleLinear([0, Math.max(...points.map(({ y }) => y))], [bottom, MARGIN.top]).nice(4);
  const fill = area<Point>(
    (point) => x(point.x),
    bottom,
    (point) => y(point.y),
  );
  const bar = Math.min(64, 0.8 * (x(pitch) - x(0)));
  const bounds = [...new Set([region?.low, region?.high])].filter(
    (bound): bound is number => typeof bound === 'number',
  );
  const inSight = bounds.filter((bound) => bound >= first - pad && bound <= last + pad);
  return (
    <figure ref={ref} className="chart">
      <svg
        width={width}
        height={HEIGHT}
        role="img"
        aria-label={`The distribution of ${name}${region ? `, shaded where ${regionText(region, unit)}` : ''}`}
      >
        {y.ticks(4).map((tick) => (
          <g key={tick}>
            <line className="grid" x1={MARGIN.left} x2={right} y1={y(tick)} y2={y(tick)} />
            <text x={MARGIN.left - 10} y={y(tick)} dy="0.35em" textAnchor="end">
              {formatRounded(tick)}
            </text>
          </g>
        ))}
        {x
          .ticks(Math.floor(width / 90))
          .filter((tick) => continuous || Number.isInteger(tick))
          .map((tick) => (
            <text key={tick} x={x(tick)} y={bottom + 18} textAnchor="middle">
              {formatRounded(tick, 12)}
            </text>
          ))}
        <text x={MARGIN.left - 10} y={10} textAnchor="end">
          {continuous ? 'density' : 'chance'}
        </text>
        <text
          x={(MARGIN.left + right) / 2}
          y={HEIGHT - 4}
          textAnchor="middle"
        >{`X: ${name}${unit ? ` in ${unit}` : ''}`}</text>
        {continuous ? (
          <>
            <path className="mass" d={fill(points) ?? undefined} />
            {region && (
              <path className="mass region" d={fill(points.filter(({ inRegion }) => inRegion)) ?? undefined} />
            )}
            <path
              className="curve"
              d={
                line<Point>(
                  (point) => x(point.x),
                  (point) => y(point.y),
                )(points) ?? undefined
              }
            />
            {inSight.map((bound, index) => (
              <g key={bound} className="bound">
                <line x1={x(bound)} x2={x(bound)} y1={MARGIN.top - 6} y2={bottom} />
                <text
                  x={x(bound)}
                  y={MARGIN.top - 12}
                  textAnchor={inSight.length === 1 ? 'middle' : index === 0 ? 'end' : 'start'}
                >
                  {withUnit(Number(bound.toPrecision(6)), unit)}
                </text>
              </g>
            ))}
          </>
        ) : (
          points.map((point) => (
            <rect
              key={point.x}
              className={point.inRegion ? 'mass bar region' : 'mass bar'}
              x={x(point.x) - bar / 2}
              width={bar}
              y={y(point.y)}
              height={bottom - y(point.y)}
            >
              <title>{`P(X = ${point.x}) = ${formatRounded(point.y)}`}</title>
            </rect>
          ))
        )}
        <line className="axis" x1={MARGIN.left} x2={right} y1={bottom} y2={bottom} />
      </svg>
      {inSight.length < bounds.length && (
        <figcaption className="muted">A bound lies too far out to be drawn.</figcaption>
      )}
    </figure>
  );
}
