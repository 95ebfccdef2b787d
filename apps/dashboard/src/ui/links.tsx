import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { ProductFragment } from '../api/operations.generated.js';
import { instancePath, productPath } from '../paths.js';
import { productName } from './format.js';

export function InstanceLink({ population, id }: { population: string; id: string }): ReactNode {
  return (
    <Link className="reference" to={instancePath(population, id)}>
      #{id}
    </Link>
  );
}

/** Many exporters repeat the name as the id. */
export function ProductId({ product }: { product: ProductFragment }): ReactNode {
  return product.id.trim() !== productName(product) && <code className="muted clip">{product.id}</code>;
}

export function ProductLink({ product }: { product: ProductFragment }): ReactNode {
  return <Link to={productPath(product)}>{productName(product)}</Link>;
}

export function ProductLinks({ products }: { products: { nodes: ProductFragment[]; totalCount: number } }): ReactNode {
  const more = products.totalCount - products.nodes.length;
  return (
    <span className="commas">
      {products.nodes.map((product, index) => (
        <span key={index}>
          <ProductLink product={product} />
        </span>
      ))}
      {more > 0 && <span className="muted">and {more} more</span>}
    </span>
  );
}
