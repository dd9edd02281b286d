(* The order of views is a total order, since it is lexicographic. So sorting undoes any shuffle of an inbox. *)
From Histree Require Export ThirdViews.
Open Scope nat_scope.

(* What a total order asks of the comparisons of x with y, y with z, and z with x: they form no cycle. *)
Definition consistent (a b c : comparison) : bool :=
  match a, b with
  | Eq, d | d, Eq => match d, c with Eq, Eq | Lt, Gt | Gt, Lt => true | _, _ => false end
  | Lt, Lt => match c with Gt => true | _ => false end
  | Gt, Gt => match c with Lt => true | _ => false end
  | _, _ => true
  end.

Definition orders {X} (compare : X -> X -> comparison) (x : X) : Prop :=
  forall y z, consistent (compare x y) (compare y z) (compare z x) = true.

Local Notation "a ;; b" := (match a with Eq => b | Lt => Lt | Gt => Gt end) (at level 80, right associativity).

Lemma lexicographic a b c a' b' c' :
  consistent a b c = true -> consistent a' b' c' = true -> consistent (a ;; a') (b ;; b') (c ;; c') = true.
Proof. destruct a, b, c; try easy; now destruct a', b', c'. Qed.

Lemma one_stands_apart a : consistent Lt a Gt = true /\ consistent a Gt Lt = true /\ consistent Gt Lt a = true /\
  consistent Gt a Lt = true /\ consistent a Lt Gt = true /\ consistent Lt Gt a = true.
Proof. now destruct a. Qed.

Lemma integers_ordered x : orders Z.compare x.
Proof. intros y z. destruct (Z.compare_spec x y), (Z.compare_spec y z), (Z.compare_spec z x); easy || lia. Qed.

Lemma numbers_ordered x : orders Nat.compare x.
Proof. intros y z. rewrite <- !Nat2Z.inj_compare. apply integers_ordered. Qed.

Lemma labels_ordered l : orders compare_labels l.
Proof. intros m k. apply lexicographic; [apply numbers_ordered|apply integers_ordered]. Qed.

Lemma lists_ordered {X} (compare : X -> X -> comparison) l :
  (forall x, In x l -> orders compare x) -> orders (compare_lists compare) l.
Proof.
  induction l as [|x l IH]; intros H [|y m] [|z k]; simpl; try easy; try apply one_stands_apart.
  apply lexicographic; [apply H|apply IH]; auto with datatypes.
Qed.

Lemma views_ordered u : orders compare_views u.
Proof.
  induction u as [[l|l d p h] IH] using above_induction; intros [m|m e q k] [o|o f s j]; cbn [compare_views];
    try apply labels_ordered; try apply one_stands_apart.
  simpl in IH. apply lexicographic; [apply labels_ordered|]. apply lexicographic; [apply numbers_ordered|].
  apply lexicographic; [apply IH|apply lists_ordered]; auto.
Qed.

Lemma compare_views_swap u v : compare_views v u = CompOpp (compare_views u v).
Proof.
  generalize (views_ordered u u v). rewrite (proj2 (compare_views_eq u u) eq_refl).
  now destruct (compare_views u v), (compare_views v u).
Qed.

Lemma insert_commutes u v l : insert u (insert v l) = insert v (insert u l).
Proof.
  destruct (view_eq_dec u v) as [->|other]; [easy|]. rewrite <- compare_views_eq in other.
  induction l as [|x l IH]; simpl; [rewrite (compare_views_swap u v); now destruct compare_views|].
  generalize (views_ordered u v x). rewrite (compare_views_swap u x).
  destruct (compare_views v x) eqn:V, (compare_views u x) eqn:U; simpl;
    rewrite ?(compare_views_swap u v), ?U, ?V, ?IH; now destruct (compare_views u v).
Qed.

Theorem sort_ignores_order : theorem_middle_third_sorts.
Proof. induction 1; simpl; auto using insert_commutes; congruence. Qed.
