(* Views as data: their equality, their nodes, and the branch of black edges that leads to a node. *)
From Histree Require Export ThirdSums.
Open Scope nat_scope.

(** Depth *)

Lemma above_shallower a v : In a (above v) -> depth a < depth v.
Proof.
  destruct v as [|l d parent heard]; simpl; [easy|]. intros [<-|I]; [lia|].
  assert (H := le_n (list_max (map depth heard))). rewrite list_max_le, Forall_forall in H.
  specialize (H _ (in_map depth _ _ I)). lia.
Qed.

Lemma depth_le v d : (forall a, In a (above v) -> depth a <= d) -> depth v <= S d.
Proof.
  destruct v as [|l e parent heard]; simpl; intros H; [lia|]. apply le_n_S, Nat.max_lub; auto.
  apply list_max_le, Forall_forall. intros x (a & <- & I)%in_map_iff. auto.
Qed.

Lemma above_induction (P : view -> Prop) : (forall v, (forall a, In a (above v) -> P a) -> P v) -> forall v, P v.
Proof.
  intros H v. induction v as [v IH] using (induction_ltof1 _ depth).
  apply H. intros a I. now apply IH, above_shallower.
Qed.

(** Equality *)

Lemma both_equal (a b : comparison) : match a with Eq => b | Lt => Lt | Gt => Gt end = Eq <-> a = Eq /\ b = Eq.
Proof. now destruct a. Qed.

Lemma compare_labels_eq l m : compare_labels l m = Eq <-> l = m.
Proof.
  unfold compare_labels. rewrite both_equal, Nat.compare_eq_iff, Z.compare_eq_iff.
  destruct l as [[] x], m as [[] y]; simpl; intuition congruence.
Qed.

Lemma compare_lists_eq {X} (compare : X -> X -> comparison) l :
  (forall x, In x l -> forall y, compare x y = Eq <-> x = y) -> forall m, compare_lists compare l m = Eq <-> l = m.
Proof.
  induction l as [|x l IH]; intros H [|y m]; simpl; try easy.
  rewrite both_equal, H, IH by auto with datatypes. intuition congruence.
Qed.

Lemma compare_views_eq u : forall v, compare_views u v = Eq <-> u = v.
Proof.
  induction u as [[l|l d p h] IH] using above_induction; intros [m|m e q k]; simpl in *; try easy.
  - rewrite compare_labels_eq. intuition congruence.
  - rewrite !both_equal, compare_labels_eq, Nat.compare_eq_iff, IH, compare_lists_eq by auto. intuition congruence.
Qed.

Lemma equal_spec u v : reflect (u = v) (equal u v).
Proof. apply iff_reflect. rewrite <- compare_views_eq. unfold equal. now destruct compare_views. Qed.

Lemma equal_refl v : equal v v = true.
Proof. now destruct (equal_spec v v). Qed.

Lemma same_label_spec l m : reflect (l = m) (same_label l m).
Proof. apply iff_reflect. rewrite <- compare_labels_eq. unfold same_label. now destruct compare_labels. Qed.

Definition view_eq_dec (u v : view) : {u = v} + {u <> v} := reflect_dec _ _ (equal_spec u v).

Lemma member_spec v l : reflect (In v l) (existsb (equal v) l).
Proof.
  apply iff_reflect. induction l as [|u l IH]; simpl; [easy|].
  rewrite orb_true_iff, IH. destruct (equal_spec v u); intuition congruence.
Qed.

Lemma sort_permutes l : Permutation (sort l) l.
Proof.
  induction l as [|v l IH]; simpl; [easy|]. rewrite <- IH at 2. generalize (sort l). clear.
  induction l as [|u l IH]; simpl; [easy|]. destruct compare_views; try easy. rewrite IH. apply perm_swap.
Qed.

(** Nodes *)

Fixpoint with_repeats (v : view) : list view :=
  v :: match v with Start _ => [] | Step _ _ parent heard => with_repeats parent ++ flat_map with_repeats heard end.

Lemma with_repeats_unfold v : with_repeats v = v :: flat_map with_repeats (above v).
Proof. now destruct v. Qed.

Lemma with_repeats_depth v : forall u, In u (with_repeats v) -> depth u <= depth v.
Proof.
  induction v as [v IH] using above_induction. intros u. rewrite with_repeats_unfold.
  intros [<-|(a & I & J)%in_flat_map]; [easy|]. apply IH in J; auto. apply above_shallower in I. lia.
Qed.

Lemma with_repeats_trans v : forall u, In u (with_repeats v) -> incl (with_repeats u) (with_repeats v).
Proof.
  induction v as [v IH] using above_induction. intros u. rewrite (with_repeats_unfold v) at 1.
  intros [<-|(a & I & J)%in_flat_map]; [easy|]. intros x K. rewrite with_repeats_unfold. right.
  apply in_flat_map. exists a. split; [easy|]. now apply (IH a I u).
Qed.

(* What the search has seen has no repeats, and has all that is above it. *)
Definition searched (seen : list view) : Prop := NoDup seen /\ forall u, In u seen -> incl (with_repeats u) seen.

Definition adds (new seen result : list view) : Prop :=
  searched result /\ forall u, In u result <-> In u new \/ In u seen.

Lemma visit_adds v : forall seen, searched seen -> adds (with_repeats v) seen (visit v seen).
Proof.
  induction v as [v IH] using above_induction. intros seen old.
  replace (visit v seen) with (if existsb (equal v) seen then seen else v :: fold_right visit seen (above v))
    by now destruct v.
  destruct (member_spec v seen) as [I|fresh].
  { split; [easy|]. intros u. split; [auto|]. intros [J|]; [|easy]. now apply (proj2 old v). }
  assert (H : adds (flat_map with_repeats (above v)) seen (fold_right visit seen (above v))).
  { induction (above v) as [|a l IHl]; simpl; [split; [easy|simpl; tauto]|].
    destruct IHl as [middle M]; [auto with datatypes|]. destruct (IH a (in_eq _ _) _ middle) as [last R].
    split; [easy|]. intros u. rewrite R, M, in_app_iff. tauto. }
  destruct H as [[distinct closed] M]. split; [split|].
  - constructor; [|easy]. rewrite M, in_flat_map. intros [(a & I%above_shallower & J%with_repeats_depth)|]; [lia|easy].
  - intros u [<-|I]; [|now apply incl_tl, closed]. rewrite with_repeats_unfold. intros x. simpl. rewrite M. tauto.
  - intros u. rewrite with_repeats_unfold. simpl. rewrite M. tauto.
Qed.

Lemma nodes_searched V : adds (with_repeats V) [] (nodes V).
Proof. apply visit_adds. split; [constructor|easy]. Qed.

Lemma nodes_distinct V : NoDup (nodes V).
Proof. apply nodes_searched. Qed.

Lemma in_nodes u V : In u (nodes V) <-> In u (with_repeats V).
Proof. rewrite (proj2 (nodes_searched V)). simpl. tauto. Qed.

(* The list "nodes V" has the bottom node, and the nodes of the views above it. *)
Lemma nodes_unfold u V : In u (nodes V) <-> V = u \/ exists a, In a (above V) /\ In u (nodes a).
Proof. setoid_rewrite in_nodes. rewrite with_repeats_unfold. simpl. now rewrite in_flat_map. Qed.

Lemma nodes_bottom V : In V (nodes V).
Proof. apply nodes_unfold. now left. Qed.

Lemma nodes_above a V : In a (above V) -> In a (nodes V).
Proof. intros I. apply nodes_unfold. eauto using nodes_bottom. Qed.

Lemma nodes_trans u v V : In u (nodes v) -> In v (nodes V) -> In u (nodes V).
Proof. rewrite !in_nodes. intros I J. now apply (with_repeats_trans V v). Qed.

Lemma nodes_depth u V : In u (nodes V) -> depth u <= depth V.
Proof. rewrite in_nodes. apply with_repeats_depth. Qed.

Lemma total_at_node V u f : In u (nodes V) -> total (nodes V) (fun v => one_if (equal u v) * f v)%Q == f u.
Proof. apply total_single; [apply equal_spec|apply nodes_distinct]. Qed.

Lemma child_step u c : is_child u c = true -> exists l d heard, c = Step l d u heard.
Proof. destruct c as [|l d parent heard]; simpl; [easy|]. destruct (equal_spec u parent) as [<-|]; now eauto. Qed.

Lemma child_above u c : is_child u c = true -> In u (above c).
Proof. intros (l & d & heard & ->)%child_step. now left. Qed.

(* Only the nodes just below u occur in its balance. *)
Lemma balance_is_local u v : ~ In u (above v) -> in_balance_equation u v == 0.
Proof.
  intros away. unfold in_balance_equation, red. rewrite rational_count, total_zero.
  - destruct (is_child u v) eqn:E; [now apply child_above in E|simpl; lra].
  - intros a I. destruct (equal_spec u a) as [<-|]; [|easy]. destruct v; simpl in *; tauto.
Qed.

(** The two conditions on a solution, as linear equations *)

Definition weigh (V : view) (e w : view -> Q) : Q := total (nodes V) (fun v => e v * w v)%Q.

Lemma children_equation V w u : In u (nodes V) ->
  w u == total (children V u) w <-> weigh V (in_children_equation u) w == 0.
Proof.
  intros I. enough (weigh V (in_children_equation u) w == w u - total (children V u) w) by (split; lra).
  unfold children. rewrite total_filter, <- (total_at_node V u w I), <- total_sub.
  apply total_ext. intros v _. unfold in_children_equation. ring.
Qed.

Lemma balance_equation V w u : balanced V w u <-> weigh V (in_balance_equation u) w == 0.
Proof.
  unfold balanced, children. rewrite total_filter.
  match goal with |- ?a == ?b <-> ?c == 0 => enough (c == a - b) by (split; lra) end.
  rewrite <- total_sub. apply total_ext. intros v _. unfold in_balance_equation. ring.
Qed.

(** Branches *)

(* The node v and its ancestors. *)
Fixpoint branch (v : view) : list view := v :: match v with Start _ => [] | Step _ _ parent _ => branch parent end.

Lemma branch_bottom v : In v (branch v).
Proof. destruct v; now left. Qed.

Lemma branch_trans u v x : In u (branch v) -> In v (branch x) -> In u (branch x).
Proof. intros I. induction x; intros [<-|J]; try easy. right. auto. Qed.

Lemma branch_nodes u v : In u (branch v) -> In u (nodes v).
Proof.
  induction v as [|l d parent IH heard]; intros [<-|I]; try easy; try apply nodes_bottom.
  apply nodes_trans with parent; auto. apply nodes_above. now left.
Qed.

Lemma branch_depth u v : In u (branch v) -> depth u <= depth v.
Proof. intros I. now apply nodes_depth, branch_nodes. Qed.

Lemma branch_child u v : In u (branch v) -> u <> v -> exists c, In c (branch v) /\ is_child u c = true.
Proof.
  induction v as [|l d parent IH heard]; intros [<-|I] other; try easy. destruct (equal_spec u parent) as [<-|N].
  - exists (Step l d u heard). split; [now left|apply equal_refl].
  - destruct (IH I N) as (c & J & C). exists c. split; [now right|easy].
Qed.

Lemma total_up_from a v f : In a (branch v) -> (forall u, In u (branch v) -> depth a < depth u -> f u == 0) ->
  total (branch v) f == total (branch a) f.
Proof.
  induction v as [|l d parent IH heard]; intros [<-|I] H; try easy. cbn [branch total].
  rewrite IH, H; [lra|now left| |easy|]; [apply branch_depth in I; simpl; lia|]. intros u J. apply H. now right.
Qed.

(* This is 1 if u is on the branch of v, and otherwise 0. *)
Definition on_branch (u v : view) : Q := total (branch v) (fun a => one_if (equal a u)).

Lemma off_branch u v : ~ In u (branch v) -> on_branch u v == 0.
Proof. intros off. apply total_zero. intros a I. now destruct (equal_spec a u) as [<-|]. Qed.

Lemma on_branch_one u v : In u (branch v) -> on_branch u v == 1.
Proof.
  intros I. unfold on_branch. rewrite (total_up_from u); [|easy|].
  - destruct u as [|l d parent heard]; cbn [branch total]; rewrite equal_refl; [easy|].
    fold (on_branch (Step l d parent heard) parent). rewrite off_branch; [easy|].
    intros J%branch_depth. simpl in J. lia.
  - intros a _ deeper. destruct (equal_spec a u) as [<-|]; [lia|easy].
Qed.

Lemma total_on_branch V v f : In v (nodes V) ->
  total (nodes V) (fun u => f u * on_branch u v)%Q == total (branch v) f.
Proof.
  intros I. transitivity (total (nodes V) (fun u => total (branch v) (fun a => f u * one_if (equal a u))))%Q.
  { apply total_ext. intros u _. now rewrite total_scale. }
  rewrite total_swap. apply total_ext. intros a J%branch_nodes.
  rewrite <- (total_at_node V a f) by eauto using nodes_trans. apply total_ext. intros. ring.
Qed.

(* Along a branch, the terms of a node and of its child cancel. *)
Lemma children_equation_on_branch u v : total (branch v) (in_children_equation u) == one_if (equal u v).
Proof.
  induction v as [|l d parent IH heard]; cbn [branch total]; [|rewrite IH];
    unfold in_children_equation; cbn [is_child one_if]; ring.
Qed.

(** Where a branch passes a depth *)

(* The shallowest node on the branch of v that is deeper than d. *)
Fixpoint crossing (d : nat) (v : view) : view :=
  match v with Step _ _ parent _ => if depth parent <=? d then v else crossing d parent | Start _ => v end.

Lemma crossing_on_branch d v : In (crossing d v) (branch v).
Proof. induction v; simpl; auto. destruct (_ <=? _); auto. Qed.

Lemma crossing_crosses d v : d < depth v -> crosses d (crossing d v) = true.
Proof.
  induction v as [|l e parent IH heard]; [easy|]. intros deep. cbn [crossing].
  destruct (Nat.leb_spec (depth parent) d); auto. apply andb_true_iff. now rewrite Nat.leb_le, Nat.ltb_lt.
Qed.

Lemma crosses_deep d v : crosses d v = true -> d < depth v.
Proof. destruct v; [easy|]. now intros [_ H%Nat.ltb_lt]%andb_prop. Qed.

Lemma crosses_above d v : crosses d v = true -> exists a, In a (above v) /\ depth a <= d.
Proof. destruct v as [|l e parent heard]; [easy|]. intros [H%Nat.leb_le _]%andb_prop. simpl. eauto. Qed.

Lemma crossing_deep d v : d < depth v -> d < depth (crossing d v).
Proof. intros deep. now apply crosses_deep, crossing_crosses. Qed.

Lemma crossing_shared d u v : In u (branch v) -> d < depth u -> crossing d v = crossing d u.
Proof.
  induction v as [|l e parent IH heard]; intros [<-|I] deep; try easy. simpl.
  destruct (Nat.leb_spec (depth parent) d); auto. apply branch_depth in I. lia.
Qed.

Lemma crossing_unique d u v : In u (branch v) -> crosses d u = true -> crossing d v = u.
Proof.
  intros I C. rewrite (crossing_shared d u) by auto using crosses_deep.
  destruct u; [easy|]. apply andb_prop in C as [C _]. simpl. now rewrite C.
Qed.

Lemma total_at_crossing d v f : d < depth v ->
  total (branch v) (fun u => one_if (crosses d u) * f u)%Q == f (crossing d v).
Proof.
  intros deep. transitivity (f (crossing d v) * on_branch (crossing d v) v)%Q.
  2: rewrite on_branch_one by apply crossing_on_branch; ring.
  unfold on_branch. rewrite <- total_scale. apply total_ext. intros u I.
  destruct (equal_spec u (crossing d v)) as [->|other]; [rewrite crossing_crosses by easy; simpl; ring|].
  destruct (crosses d u) eqn:C; [|simpl; ring]. now rewrite (crossing_unique d u) in other.
Qed.
